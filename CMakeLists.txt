cmake_minimum_required(VERSION 3.21)
project(petrov VERSION 0.1.0 LANGUAGES CXX)

option(PETROV_TESTS "Build the tests" OFF)
option(PETROV_WERROR "Treat warnings as errors" OFF)
set(PETROV_SANITIZE "" CACHE STRING "Sanitizers to build with, as in address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)

include(cmake/Dependencies.cmake)
include(cmake/Bundle.cmake)

# What every target of this project is compiled with.
function(petrov_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  # Without contraction a double result is the same on every processor.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off
                         $<$<BOOL:${PETROV_WERROR}>:-Werror>)
  target_link_libraries(${target} PRIVATE flint::flint fmt::fmt Threads::Threads)
  if(PETROV_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=${PETROV_SANITIZE} -fno-sanitize-recover=all)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_link_options(${target} PUBLIC -fsanitize=${PETROV_SANITIZE})
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
endfunction()

# Adds the sources under a folder. With CMAKE_UNITY_BUILD, each folder is compiled as one file.
function(petrov_add_sources target folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH parent)
    cmake_path(GET parent FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  target_sources(${target} PRIVATE ${sources})
endfunction()

add_library(petrov STATIC)
add_library(petrov::petrov ALIAS petrov)
petrov_configure(petrov)
petrov_add_sources(petrov ${PROJECT_SOURCE_DIR}/src)
petrov_bundle(petrov data/*.toml)
target_include_directories(petrov PUBLIC ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(petrov PRIVATE Boost::headers tomlplusplus::tomlplusplus hwy::hwy fftw::fftw
                      nlohmann_json::nlohmann_json OpenSSL::Crypto)

add_executable(petrov_program)
petrov_configure(petrov_program)
petrov_add_sources(petrov_program ${PROJECT_SOURCE_DIR}/verify)
set_target_properties(petrov_program PROPERTIES OUTPUT_NAME petrov)
target_include_directories(petrov_program PRIVATE verify)
target_compile_definitions(petrov_program PRIVATE PETROV_VERSION="${PROJECT_VERSION}")
target_link_libraries(petrov_program PRIVATE petrov CLI11::CLI11 nlohmann_json::nlohmann_json)

if(PETROV_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
