# The opt-in targets, each defined if its dependencies are there. The build and the installed package share this.

# They are imported, so that a library that links one can install(EXPORT) itself.
function(synthgraph_add_component name)
  add_library(synthgraph::${name} INTERFACE IMPORTED GLOBAL)
  add_library(synthgraph_${name} ALIAS synthgraph::${name})
  # Whether the library's own headers are system headers is for synthgraph::synthgraph to say.
  set_target_properties(synthgraph::${name} PROPERTIES SYSTEM OFF)
  target_link_libraries(synthgraph::${name} INTERFACE ${ARGN})
endfunction()

find_package(ZLIB QUIET)
find_package(pugixml CONFIG QUIET)
find_package(nlohmann_json CONFIG QUIET)
set(synthgraph_io_NEEDS "zlib, pugixml and nlohmann-json")
if(ZLIB_FOUND AND pugixml_FOUND AND nlohmann_json_FOUND AND NOT TARGET synthgraph::io)
  synthgraph_add_component(io synthgraph::synthgraph ZLIB::ZLIB pugixml::pugixml nlohmann_json::nlohmann_json)
  # Most C libraries have iconv built in. Asking CMake would need the language C.
  if(APPLE)
    target_link_libraries(synthgraph::io INTERFACE iconv)
  endif()
endif()

find_package(LibArchive QUIET)
set(synthgraph_archives_NEEDS "libarchive, and all that the component io needs")
if(LibArchive_FOUND AND TARGET synthgraph::io AND NOT TARGET synthgraph::archives)
  synthgraph_add_component(archives synthgraph::io LibArchive::LibArchive)
endif()

if(NOT CMAKE_DISABLE_FIND_PACKAGE_spectra)
  find_path(SYNTHGRAPH_SPECTRA_DIR Spectra/SymEigsSolver.h)
endif()
set(synthgraph_spectral_NEEDS "Spectra 1.0")
if(SYNTHGRAPH_SPECTRA_DIR AND NOT TARGET synthgraph::spectral)
  synthgraph_add_component(spectral synthgraph::synthgraph)
  target_include_directories(synthgraph::spectral SYSTEM INTERFACE ${SYNTHGRAPH_SPECTRA_DIR})
endif()

# Looking for MPI takes a while, so it is done only on request.
set(synthgraph_mpi_NEEDS "MPI, and all that the component io needs")
if((SYNTHGRAPH_WITH_MPI OR "mpi" IN_LIST synthgraph_FIND_COMPONENTS) AND TARGET synthgraph::io AND NOT TARGET synthgraph::mpi)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET COMPONENTS CXX)
  if(MPI_FOUND)
    synthgraph_add_component(mpi synthgraph::io MPI::MPI_CXX)
  endif()
endif()
