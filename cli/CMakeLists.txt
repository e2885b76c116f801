# synthgraph and synthgraph-mpi are the same objects, with another file from job/. The longest units start first.
file(GLOB sources CONFIGURE_DEPENDS *.cpp commands/*.cpp)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/arguments.cpp)

add_library(synthgraph_commands OBJECT ${sources})
target_link_libraries(synthgraph_commands PUBLIC synthgraph_reading synthgraph_warnings synthgraph_arguments)
target_include_directories(synthgraph_commands PUBLIC .)
synthgraph_build_like_a_front(synthgraph_commands)

# Files that need the same heavy headers are compiled together.
set_target_properties(synthgraph_commands PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
list(FILTER sources EXCLUDE REGEX "restoration.cpp$")
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP working)

# CLI11 takes no time to run, but long to optimise. A linker keeps the first copy of an inline function, so this
# must stay a library: it then comes last, and none of its slow copies replaces an optimised one.
add_library(synthgraph_arguments STATIC arguments.cpp)
target_include_directories(synthgraph_arguments PRIVATE ../front)
target_compile_options(synthgraph_arguments PRIVATE -O0)
target_link_libraries(synthgraph_arguments PRIVATE synthgraph::io synthgraph_warnings CLI11::CLI11)

function(synthgraph_add_command target name job)
  add_executable(${target} job/${job}.cpp)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name})
  target_link_libraries(${target} PRIVATE synthgraph_commands synthgraph_reading synthgraph_models ${ARGN})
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
