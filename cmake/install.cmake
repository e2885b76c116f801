include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/synthgraph)
install(DIRECTORY include/synthgraph TYPE INCLUDE)
install(FILES LICENSE README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(TARGETS synthgraph EXPORT synthgraphTargets)
install(EXPORT synthgraphTargets NAMESPACE synthgraph:: DESTINATION ${package_dir})

# A program written against one release keeps working with every later one.
write_basic_package_version_file(${PROJECT_BINARY_DIR}/synthgraphConfigVersion.cmake
                                 COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES cmake/synthgraphConfig.cmake cmake/synthgraphComponents.cmake
              ${PROJECT_BINARY_DIR}/synthgraphConfigVersion.cmake DESTINATION ${package_dir})
