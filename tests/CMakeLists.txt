find_package(Catch2 REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

add_executable(petrov_tests)
petrov_configure(petrov_tests)
petrov_add_sources(petrov_tests ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(petrov_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(petrov_tests PRIVATE petrov Catch2::Catch2WithMain)
# The tests spend their time in the library, and compile much faster without optimization.
target_compile_options(petrov_tests PRIVATE -O0)

foreach(tag IN ITEMS number jacobi formula proof galerkin certify solver check io mutation)
  add_test(NAME ${tag} COMMAND petrov_tests "[${tag}]" --warn NoTests)
endforeach()

file(GLOB scripts CONFIGURE_DEPENDS cli/test_*.py)
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  string(REPLACE test_ cli- name ${name})
  add_test(NAME ${name} COMMAND Python3::Interpreter -B ${script})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT PETROV=$<TARGET_FILE:petrov_program>)
endforeach()
