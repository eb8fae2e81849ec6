find_package(doctest REQUIRED)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS core/*.cpp)
if(LOOMWRIGHT_SANITIZE STREQUAL thread)
  set(test_sources core/main.cpp core/solve/solver_test.cpp)
endif()
add_executable(core_tests ${test_sources})
set_target_properties(core_tests PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(core/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(core_tests PRIVATE core ${PROJECT_SOURCE_DIR}/core/src)
target_link_libraries(core_tests PRIVATE loomwright_core doctest::doctest)
# Tests spend their time in the core, so their own code compiles without optimisation.
target_compile_options(core_tests PRIVATE -O0)
add_test(NAME core COMMAND core_tests)

add_executable(search_bench EXCLUDE_FROM_ALL bench/search_bench.cpp)
target_include_directories(search_bench PRIVATE ${PROJECT_SOURCE_DIR}/core/src)
target_link_libraries(search_bench PRIVATE loomwright_core)
