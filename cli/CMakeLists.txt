# synthgraph and synthgraph-mpi are the same objects, with another file from job/.
file(GLOB sources CONFIGURE_DEPENDS *.cpp commands/*.cpp comparison/*.cpp report/*.cpp)
add_library(synthgraph_commands OBJECT ${sources})
target_include_directories(synthgraph_commands PUBLIC .)
target_link_libraries(synthgraph_commands PUBLIC synthgraph::io synthgraph::spectral synthgraph_warnings CLI11::CLI11)

# These take no time to run, but long to optimise.
file(GLOB unhurried arguments.cpp results.cpp generation.cpp common_flags.cpp main.cpp job/*.cpp report/[cmp]*.cpp
     commands/compare.cpp commands/convert.cpp)
set_source_files_properties(${unhurried} PROPERTIES COMPILE_OPTIONS -O0)
set_source_files_properties(model_files.cpp report/drawings.cpp PROPERTIES COMPILE_OPTIONS -O1)
set_source_files_properties(job/mpi.cpp PROPERTIES COMPILE_OPTIONS -O2)

function(synthgraph_add_command target name job)
  add_executable(${target} job/${job}.cpp)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name})
  target_link_libraries(${target} PRIVATE synthgraph_commands ${ARGN})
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
