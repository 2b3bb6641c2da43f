cmake_minimum_required(VERSION 3.20)
project(draws C CXX)
set(CMAKE_CXX_STANDARD 17)

find_package(entropool 1 REQUIRED COMPONENTS draws)
add_executable(split split.cpp)
target_link_libraries(split PRIVATE entropool::draws)

add_executable(verify verify.c)
target_link_libraries(verify PRIVATE entropool::draws)
add_executable(verify_static verify.c)
target_link_libraries(verify_static PRIVATE entropool::draws_static)
