# A program that gets synthgraph only through that library's package.
cmake_minimum_required(VERSION 3.25)
project(user CXX)

find_package(downstream REQUIRED)
add_executable(user user.cpp)
target_link_libraries(user PRIVATE downstream::downstream)
