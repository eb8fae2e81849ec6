cmake_minimum_required(VERSION 3.20)
project(loomwright LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

set(LOOMWRIGHT_SANITIZE "" CACHE STRING "Sanitizers of a native build, such as address,undefined or thread")

# Fused multiply-adds would make results differ between machines.
add_compile_options(-Wall -Wextra -ffp-contract=off)

# The hot loops are inlined and vectorised by hand, so more would mostly add to the page's first download.
if(EMSCRIPTEN)
  add_compile_options($<$<CONFIG:Release>:-O2> -fno-unroll-loops -fno-vectorize)
endif()

# When it optimises, GCC 12 sees overlapping copies in "text" + std::string.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\.")
  add_compile_options($<$<CONFIG:Release>:-Wno-restrict>)
endif()

# The scene's fields, defaults and limits come from its schema.
find_program(NODE node REQUIRED NO_CMAKE_FIND_ROOT_PATH)
execute_process(COMMAND ${NODE} ${PROJECT_SOURCE_DIR}/wasm/scripts/schema.js ${PROJECT_BINARY_DIR}/generated
  COMMAND_ERROR_IS_FATAL ANY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS wasm/scene.schema.json wasm/scripts/schema.js)
include_directories(${PROJECT_BINARY_DIR}/generated)

if(EMSCRIPTEN)
  include(wasm/emscripten.cmake)
else()
  find_package(Threads REQUIRED)
  find_package(nlohmann_json 3.10 REQUIRED)
  link_libraries(Threads::Threads nlohmann_json::nlohmann_json)
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    add_compile_options(-msse4.1)
  endif()
  if(LOOMWRIGHT_SANITIZE)
    add_compile_options(-fsanitize=${LOOMWRIGHT_SANITIZE} -fno-sanitize-recover=all)
    add_link_options(-fsanitize=${LOOMWRIGHT_SANITIZE})
    # These guard every pointer, which doubles the time to compile. The address sanitizer finds such faults too.
    add_compile_options(-fno-sanitize=null,alignment,vptr,object-size,pointer-overflow)
  endif()
endif()

# With CMAKE_UNITY_BUILD the core compiles as a few units, since most of a file's time goes to the same templates.
# wasm/scripts/cpp-lint.js forms the same units as a native build.
function(unite_core target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    set(unit base)
    if(source MATCHES "/(core/src/(solve|detail)|wasm/bindings)/")
      cmake_path(GET CMAKE_MATCH_1 FILENAME unit)
    endif()
    if(EMSCRIPTEN)
      choose_emscripten_unit(${source} unit)
    endif()
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${unit})
  endforeach()
  if(EMSCRIPTEN)
    set_emscripten_unit_options(${target})
  endif()
endfunction()

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS core/src/*.cpp)
# The thread sanitizer runs the solver's tests alone, so finishing need not be compiled for it.
if(LOOMWRIGHT_SANITIZE STREQUAL thread)
  list(FILTER core_sources EXCLUDE REGEX "/src/detail/")
endif()
add_library(loomwright_core STATIC ${core_sources})
target_include_directories(loomwright_core PUBLIC core/include PRIVATE core/src)
unite_core(loomwright_core)

if(EMSCRIPTEN)
  add_subdirectory(wasm)
else()
  enable_testing()
  add_subdirectory(tests)
endif()
