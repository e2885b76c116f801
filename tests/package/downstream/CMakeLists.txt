# A user's library that links every component, and installs a package of its own.
cmake_minimum_required(VERSION 3.25)
project(downstream CXX)

find_package(synthgraph 0.1 REQUIRED COMPONENTS io archives spectral mpi)
add_library(downstream INTERFACE)
target_link_libraries(downstream INTERFACE synthgraph::io synthgraph::archives synthgraph::spectral synthgraph::mpi)

install(TARGETS downstream EXPORT downstreamTargets)
install(EXPORT downstreamTargets NAMESPACE downstream:: DESTINATION share/cmake/downstream)
install(FILES downstreamConfig.cmake DESTINATION share/cmake/downstream)
