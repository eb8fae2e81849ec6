# Settings for all that Emscripten compiles. Tested with 3.1.6, and kept to what later versions know too.

# The system's include folder holds the host's libc, so em++ gets a folder with this library alone.
find_path(NLOHMANN_JSON_PARENT nlohmann/json.hpp
  PATHS /usr/include /usr/local/include /opt/homebrew/include /home/linuxbrew/.linuxbrew/include
  NO_CMAKE_FIND_ROOT_PATH REQUIRED)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include)
file(CREATE_LINK ${NLOHMANN_JSON_PARENT}/nlohmann ${PROJECT_BINARY_DIR}/include/nlohmann SYMBOLIC)
include_directories(SYSTEM ${PROJECT_BINARY_DIR}/include)

# Whatever links these objects must link with -pthread too.
# -fexceptions, because 3.1.6 misses some catches with -fwasm-exceptions.
set(CMAKE_CXX_FLAGS_RELEASE "-O3 -DNDEBUG")
add_compile_options(-msimd128 -pthread -fexceptions)
add_link_options(-msimd128 -fexceptions)
# Linking at -O3 takes twice as long.
add_link_options(-O2)
