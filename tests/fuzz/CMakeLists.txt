# One program holds every target; SYNTHGRAPH_FUZZ_TARGET picks the parser. The tests are short seeded runs.
add_executable(synthgraph_fuzz fuzz.cpp)
target_link_libraries(synthgraph_fuzz PRIVATE synthgraph::archives)
target_compile_options(synthgraph_fuzz PRIVATE -fsanitize=fuzzer)
target_link_options(synthgraph_fuzz PRIVATE -fsanitize=fuzzer)

file(GLOB targets RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/seeds seeds/*)
foreach(target IN LISTS targets)
  add_test(NAME fuzz.${target}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run $<TARGET_FILE:synthgraph_fuzz> ${target} -seed=1 -runs=8000)
endforeach()
