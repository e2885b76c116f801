# The interface targets. They carry include paths, C++20 and dependencies, and no flags.
find_package(Boost 1.74 CONFIG REQUIRED)
find_package(Eigen3 CONFIG REQUIRED)
find_package(Threads REQUIRED)

add_library(synthgraph INTERFACE)
add_library(synthgraph::synthgraph ALIAS synthgraph)
target_compile_features(synthgraph INTERFACE cxx_std_20)
target_include_directories(synthgraph INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                                $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(synthgraph INTERFACE Boost::headers Eigen3::Eigen Threads::Threads)

include(${CMAKE_CURRENT_LIST_DIR}/synthgraphComponents.cmake)
