# An outside project. It builds each SOURCES/*.cpp against an installed petrov, or that of REPOSITORY.
cmake_minimum_required(VERSION 3.21)
project(outside LANGUAGES CXX)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(petrov GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(petrov)
else()
  find_package(petrov 0.1 REQUIRED)
endif()

file(GLOB sources ${SOURCES}/*.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE petrov::petrov)
endforeach()
