file(GLOB binding_sources CONFIGURE_DEPENDS bindings/*.cpp)
add_library(loomwright_bindings OBJECT ${binding_sources})
target_link_libraries(loomwright_bindings PUBLIC loomwright_core)
unite_core(loomwright_bindings)

set(core_folder ${CMAKE_CURRENT_SOURCE_DIR}/dist/core)
# Emscripten's output is CommonJS to Node, in a package of ES modules.
file(CONFIGURE OUTPUT ${core_folder}/package.json CONTENT "{ \"type\": \"commonjs\" }\n")
# A browser's import() finds no exports in it, so it takes the factory from a global. One link then serves both.
set(publish_factory ${CMAKE_CURRENT_BINARY_DIR}/publish-factory.js)
file(CONFIGURE OUTPUT ${publish_factory} CONTENT "globalThis.loomwrightCoreFactory = createCore;\n")

function(add_core_module name)
  add_executable(${name})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${core_folder})
  target_link_options(${name} PRIVATE
    --bind --no-entry --extern-post-js=${publish_factory}
    -sMODULARIZE -sEXPORT_NAME=createCore -sENVIRONMENT=web,worker,node
    -sINCOMING_MODULE_JS_API=wasmBinary,wasmMemory,locateFile,mainScriptUrlOrBlob
    # With growth, a failed allocation is a std::bad_alloc and no abort. src/engine/load-core.ts has these sizes too.
    -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=32MB -sMAXIMUM_MEMORY=2GB -sTOTAL_STACK=4MB
    -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0 -sNODEJS_CATCH_EXIT=0 -sNODEJS_CATCH_REJECTION=0
    ${ARGN})
endfunction()

add_core_module(single)
# It compiles the core again: objects made for threads link without them, but their thread-locals, Emscripten's
# exception flag among them, then lie at wrong addresses. 
target_sources(single PRIVATE ${core_sources} ${binding_sources})
target_include_directories(single PRIVATE ../core/include ../core/src)
get_target_property(single_options single COMPILE_OPTIONS)
list(REMOVE_ITEM single_options -pthread)
set_target_properties(single PROPERTIES COMPILE_OPTIONS "${single_options}" UNITY_BUILD ON)
unite_core(single)

add_core_module(threaded
  -pthread -Wno-pthreads-mem-growth -sDEFAULT_PTHREAD_STACK_SIZE=4MB
  # The solver starts at once, and each thread joins it when its worker is up.
  -sPTHREAD_POOL_SIZE=Module.workerCount -sPTHREAD_POOL_DELAY_LOAD)
target_link_libraries(threaded PRIVATE loomwright_bindings)

# The search alone, for the benchmark against Boost.Graph.
add_executable(search_bench EXCLUDE_FROM_ALL ../tests/bench/search_bench.cpp)
target_include_directories(search_bench PRIVATE ../core/src)
target_link_libraries(search_bench PRIVATE loomwright_core)
set_target_properties(search_bench PROPERTIES SUFFIX .js)
target_link_options(search_bench PRIVATE -pthread -Wno-pthreads-mem-growth -sALLOW_MEMORY_GROWTH -sEXIT_RUNTIME)
file(CONFIGURE OUTPUT package.json CONTENT "{ \"type\": \"commonjs\" }\n")
