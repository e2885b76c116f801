file(GLOB sources CONFIGURE_DEPENDS *.cpp commands/*.cpp)
add_executable(synthgraph_cli ${sources})
set_target_properties(synthgraph_cli PROPERTIES OUTPUT_NAME synthgraph)
target_include_directories(synthgraph_cli PRIVATE .)
target_link_libraries(synthgraph_cli PRIVATE synthgraph::io synthgraph_warnings CLI11::CLI11
                                             nlohmann_json::nlohmann_json)
# Parsing arguments and printing results take no time to run, but long to optimise.
set_source_files_properties(arguments.cpp results.cpp PROPERTIES COMPILE_OPTIONS -O0 SKIP_UNITY_BUILD_INCLUSION ON)

if(SYNTHGRAPH_INSTALL)
  install(TARGETS synthgraph_cli)
endif()
