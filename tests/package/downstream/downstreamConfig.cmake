include(CMakeFindDependencyMacro)
find_dependency(synthgraph 0.1 COMPONENTS io archives spectral mpi)
include(${CMAKE_CURRENT_LIST_DIR}/downstreamTargets.cmake)
