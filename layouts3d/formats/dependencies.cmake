# The libraries that the readers and writers link. The installed package includes this file too.
find_package(ZLIB REQUIRED GLOBAL)
pkg_check_modules(uchardet REQUIRED IMPORTED_TARGET GLOBAL uchardet)
find_package(EXPAT REQUIRED GLOBAL)
pkg_check_modules(cgraph REQUIRED IMPORTED_TARGET GLOBAL libcgraph)
pkg_check_modules(assimp REQUIRED IMPORTED_TARGET GLOBAL assimp)
pkg_check_modules(gvc REQUIRED IMPORTED_TARGET GLOBAL libgvc)
pkg_check_modules(libarchive REQUIRED IMPORTED_TARGET GLOBAL libarchive)
pkg_check_modules(serd REQUIRED IMPORTED_TARGET GLOBAL serd-0)
pkg_check_modules(toml REQUIRED IMPORTED_TARGET GLOBAL tomlplusplus)
set(ORRERY_FORMAT_LIBRARIES EXPAT::EXPAT PkgConfig::assimp PkgConfig::cgraph PkgConfig::gvc PkgConfig::libarchive
    PkgConfig::serd PkgConfig::toml PkgConfig::uchardet ZLIB::ZLIB CACHE INTERNAL "")
