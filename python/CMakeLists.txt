if(NOT TARGET synthgraph_reading)
  message(FATAL_ERROR "The Python package needs ${synthgraph_io_NEEDS}, libarchive and ${synthgraph_spectral_NEEDS}; "
                      "docs/python.md names Debian's packages.")
endif()

# It knows nothing of Python, and so runs without the interpreter's lock.
add_library(synthgraph_python_work OBJECT native/files.cpp native/measuring.cpp native/models.cpp)
target_link_libraries(synthgraph_python_work PUBLIC synthgraph_reading synthgraph_warnings)
set_target_properties(synthgraph_python_work PROPERTIES UNITY_BUILD ON)
synthgraph_build_like_a_front(synthgraph_python_work)

pybind11_add_module(_native NO_EXTRAS native/module.cpp)
target_link_libraries(_native PRIVATE synthgraph_python_work synthgraph_reading synthgraph_models)
set_target_properties(_native PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
install(TARGETS _native DESTINATION . COMPONENT python EXCLUDE_FROM_ALL)
