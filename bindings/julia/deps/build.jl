# Builds the library into deps/usr, unless BALLPACK_LIBRARY names one.
import LibGit2
import TOML

const PACKAGE = dirname(@__DIR__)

"This package's entry in the manifest that Pkg builds it with."
function manifest_entry()::Dict{String,Any}
    manifest = TOML.parsefile(joinpath(dirname(Base.active_project()), "Manifest.toml"))
    return only(get(manifest, "deps", manifest)["Ballpack"])
end

"The newest tree of the whole repository, up to `revision`, that has this very package."
function tree_with_package(clone::LibGit2.GitRepo, revision::String, entry::Dict{String,Any})
    walker = LibGit2.GitRevWalker(clone)
    LibGit2.push!(walker, LibGit2.GitHash(LibGit2.GitObject(clone, revision * "^{commit}")))
    for commit in walker
        package = LibGit2.GitObject(clone, "$commit:$(entry["repo-subdir"])")
        string(LibGit2.GitHash(package)) == entry["git-tree-sha1"] &&
            return LibGit2.GitTree(clone, "$commit^{tree}")
    end
    return nothing
end

"Pkg installs only the package's folder, but keeps a clone of the repository that it came from."
function source_tree()::LibGit2.GitTree
    entry = manifest_entry()
    revision = get(entry, "repo-rev", "HEAD")
    for depot in filter(isdir, joinpath.(DEPOT_PATH, "clones")), path in readdir(depot; join = true)
        for name in ("remotes/cache/heads/" * revision, revision)
            tree = try
                tree_with_package(LibGit2.GitRepo(path), name, entry)
            catch failure
                failure isa LibGit2.GitError || rethrow()  # It is another package's clone.
                nothing
            end
            tree === nothing || return tree
        end
    end
    error("Pkg has no clone with ballpack's source. Add the package by its URL, or build the ",
          "library yourself and set BALLPACK_LIBRARY to its file.")
end

function write_out(tree::LibGit2.GitTree, folder::String)::String
    mkpath(folder)
    for index in 1:LibGit2.count(tree)
        item = tree[index]
        path, object = joinpath(folder, LibGit2.filename(item)), LibGit2.GitObject(item)
        object isa LibGit2.GitTree ? write_out(object, path) : write(path, LibGit2.rawcontent(object))
    end
    return folder
end

function build(scratch::String)::Nothing
    Sys.which("cmake") === nothing &&
        error("Building ballpack needs CMake and a C++20 compiler, and cmake is not on the PATH.")
    source = dirname(dirname(PACKAGE))
    if !isfile(joinpath(source, "include", "ballpack", "ballpack.h"))
        source = write_out(source_tree(), joinpath(scratch, "source"))
    end
    folder = joinpath(scratch, "build")
    with_ipopt = Sys.which("pkg-config") !== nothing && success(`pkg-config ipopt`)
    run(`cmake -S $source -B $folder -DBALLPACK_BUILD_PROGRAM=OFF -DCMAKE_INSTALL_LIBDIR=lib
         -DBALLPACK_WITH_IPOPT=$with_ipopt`)
    run(`cmake --build $folder --config Release --parallel $(Sys.CPU_THREADS)`)
    run(`cmake --install $folder --config Release --prefix $(joinpath(@__DIR__, "usr"))`)
    return nothing
end

isempty(get(ENV, "BALLPACK_LIBRARY", "")) && mktempdir(build)
