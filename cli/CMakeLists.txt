# synthgraph and synthgraph-mpi are the same objects, with another file from job/. The longest units start first.
file(GLOB sources CONFIGURE_DEPENDS *.cpp commands/*.cpp)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/arguments.cpp)

add_library(synthgraph_commands OBJECT ${sources})
target_link_libraries(synthgraph_commands PUBLIC synthgraph::archives synthgraph::spectral synthgraph_models
                                                 synthgraph_warnings synthgraph_arguments)
# Parsing and printing gain nothing from -O3 but a longer build.
target_compile_options(synthgraph_commands PRIVATE $<$<CONFIG:Release>:-O2 -ftree-vectorize>)

# Files that need the same heavy headers are compiled together.
set_target_properties(synthgraph_commands PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
set_source_files_properties(commands/compare.cpp commands/convert.cpp commands/evaluate.cpp commands/fit.cpp
                            commands/generate.cpp commands/imitate.cpp commands/models.cpp commands/stats.cpp
                            generation.cpp interrupts.cpp main.cpp output.cpp PROPERTIES UNITY_GROUP working)
set_source_files_properties(commands/join.cpp common_flags.cpp input.cpp models.cpp PROPERTIES UNITY_GROUP reading)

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
target_precompile_headers(synthgraph_commands REUSE_FROM synthgraph_models)

# CLI11 takes no time to run, but long to optimise. A linker keeps the first copy of an inline function, so this
# must stay a library: it then comes last, and none of its slow copies replaces an optimised one.
add_library(synthgraph_arguments STATIC arguments.cpp)
target_compile_options(synthgraph_arguments PRIVATE -O0)
target_link_libraries(synthgraph_arguments PRIVATE synthgraph::io synthgraph_warnings CLI11::CLI11)

function(synthgraph_add_command target name job)
  add_executable(${target} job/${job}.cpp)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name})
  target_link_libraries(${target} PRIVATE synthgraph_commands synthgraph_models ${ARGN})
  if(SYNTHGRAPH_INSTALL)
    install(TARGETS ${target})
  endif()
endfunction()

synthgraph_add_command(synthgraph_cli synthgraph alone)
add_custom_target(commands DEPENDS synthgraph_cli)
if(TARGET synthgraph::mpi)
  synthgraph_add_command(synthgraph_mpi_cli synthgraph-mpi mpi synthgraph::mpi)
  add_dependencies(commands synthgraph_mpi_cli)
endif()
