cmake_minimum_required(VERSION 3.13)
project(user C)

find_package(limbwise 99 QUIET)
if(limbwise_FOUND)
    message(FATAL_ERROR "a later version than the installed one was found")
endif()
find_package(limbwise 0.1 REQUIRED)

foreach(kind limbwise static)
    add_executable(on_${kind} ../limb_type/main.c)
    target_link_libraries(on_${kind} limbwise::${kind} gmp)
endforeach()
