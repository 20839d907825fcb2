# The libraries that the readers and writers link. The installed package includes this file too.
find_package(ZLIB REQUIRED GLOBAL)
pkg_check_modules(uchardet REQUIRED IMPORTED_TARGET GLOBAL uchardet)
find_package(EXPAT REQUIRED GLOBAL)
pkg_check_modules(cgraph REQUIRED IMPORTED_TARGET GLOBAL libcgraph)
pkg_check_modules(assimp REQUIRED IMPORTED_TARGET GLOBAL assimp)
set(ORRERY_FORMAT_LIBRARIES EXPAT::EXPAT PkgConfig::assimp PkgConfig::cgraph PkgConfig::uchardet ZLIB::ZLIB
    CACHE INTERNAL "")
