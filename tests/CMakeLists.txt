find_package(doctest REQUIRED)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS core/*.cpp)
add_executable(core_tests ${test_sources})
unite_by_folder(core_tests)
target_include_directories(core_tests PRIVATE core ${PROJECT_SOURCE_DIR}/core/src)
target_link_libraries(core_tests PRIVATE loomwright_core doctest::doctest)
# Tests spend their time in the core, so their own code compiles without optimisation.
target_compile_options(core_tests PRIVATE -O0)
add_test(NAME core COMMAND core_tests)

add_executable(search_bench EXCLUDE_FROM_ALL bench/search_bench.cpp)
target_include_directories(search_bench PRIVATE ${PROJECT_SOURCE_DIR}/core/src)
target_link_libraries(search_bench PRIVATE loomwright_core)
