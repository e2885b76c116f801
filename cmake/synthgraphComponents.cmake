# The opt-in targets, each defined if its dependencies are there. The build and the installed package share this.
find_package(ZLIB QUIET)
find_package(pugixml CONFIG QUIET)
find_package(nlohmann_json CONFIG QUIET)
set(synthgraph_io_NEEDS "zlib, pugixml and nlohmann-json")
if(ZLIB_FOUND AND pugixml_FOUND AND nlohmann_json_FOUND AND NOT TARGET synthgraph::io)
  add_library(synthgraph_io INTERFACE)
  add_library(synthgraph::io ALIAS synthgraph_io)
  target_link_libraries(synthgraph_io INTERFACE synthgraph::synthgraph ZLIB::ZLIB pugixml::pugixml
                                                nlohmann_json::nlohmann_json)
endif()
