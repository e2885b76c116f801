# What the command, the benchmarks and the Python package share: the compiled catalogue, and the reading of data.

# So that one build serves a program and a Python module. Units that share the precompiled header need the same.
function(synthgraph_build_for_any_front target)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
endfunction()

# Parsing and printing gain nothing from -O3's loops but a longer build. They do gain from its inlining, whose limits
# GCC takes from the precompiled header: with lower ones the build is 7% shorter, but reading up to a fifth slower.
function(synthgraph_build_like_a_front target)
  synthgraph_build_for_any_front(${target})
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O2 -ftree-vectorize>)
  target_precompile_headers(${target} REUSE_FROM synthgraph_models)
endfunction()

# Each folder of models that the catalogue lists is compiled alone, and what they all include is parsed once.
set(catalogue ${PROJECT_SOURCE_DIR}/include/synthgraph/catalogue.hpp)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${catalogue})
file(STRINGS ${catalogue} lines REGEX "^#include .*/description.hpp")
foreach(line IN LISTS lines)
  string(REGEX MATCH "synthgraph/models/(.+)/description.hpp" header "${line}")
  configure_file(model_unit.cpp.in models/${CMAKE_MATCH_1}.cpp @ONLY)
  list(APPEND models ${CMAKE_CURRENT_BINARY_DIR}/models/${CMAKE_MATCH_1}.cpp)
endforeach()
list(POP_BACK models last) # That for event logs is long, and must not start last.

add_library(synthgraph_models OBJECT ${last} ${models})
target_include_directories(synthgraph_models PUBLIC .)
target_link_libraries(synthgraph_models PUBLIC synthgraph::synthgraph PRIVATE synthgraph_warnings)
target_precompile_headers(synthgraph_models PRIVATE models.hpp <synthgraph/models/fit.hpp>)
synthgraph_build_for_any_front(synthgraph_models)

add_library(synthgraph_reading OBJECT input.cpp models.cpp)
target_link_libraries(synthgraph_reading PUBLIC synthgraph::archives synthgraph::spectral synthgraph_models
                                         PRIVATE synthgraph_warnings)
set_target_properties(synthgraph_reading PROPERTIES UNITY_BUILD ON)
synthgraph_build_like_a_front(synthgraph_reading)
