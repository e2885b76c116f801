cmake_minimum_required(VERSION 3.25)

file(STRINGS include/synthgraph/core/version.hpp version_line REGEX "version = ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(synthgraph VERSION ${version} LANGUAGES CXX
        DESCRIPTION "Generates realistic graphs, and measures how realistic they are")

option(SYNTHGRAPH_BUILD_CLI "Build the synthgraph command" ${PROJECT_IS_TOP_LEVEL})
option(SYNTHGRAPH_BUILD_EXAMPLES "Build the examples" ${PROJECT_IS_TOP_LEVEL})
option(SYNTHGRAPH_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(SYNTHGRAPH_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(SYNTHGRAPH_BUILD_PYTHON "Build the module of the Python package; pip does that" OFF)
option(SYNTHGRAPH_BUILD_FUZZER "Build the libFuzzer targets (needs Clang)" OFF)
option(SYNTHGRAPH_WITH_MPI "Look for MPI, for synthgraph::mpi and synthgraph-mpi" ${PROJECT_IS_TOP_LEVEL})
option(SYNTHGRAPH_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})

include(GNUInstallDirs)
include(cmake/library.cmake)
if(SYNTHGRAPH_INSTALL)
  include(cmake/install.cmake)
endif()
include(cmake/programs.cmake)
