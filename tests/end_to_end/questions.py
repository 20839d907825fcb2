"""A folder, a taxonomy and some dependencies to ask questions of."""

TAXA = [("Life", "", ""), ("Viruses", "Life", "realm"), *((f"Phage virus {at}", "Viruses", "species") for at in range(20)),
        ("Vertebrata", "Life", "clade"), ("Mammalia", "Vertebrata", "class"), ("Primates", "Mammalia", "order"),
        ("Hominidae", "Primates", "family"), ("Homo sapiens", "Hominidae", "species"), ("Pan troglodytes", "Hominidae", "species"),
        ("Felidae", "Mammalia", "family"), ("Felinae", "Felidae", "subfamily"), ("Cyprinidae", "Vertebrata", "family"),
        ("Danio rerio", "Cyprinidae", "species")]
DEPENDS = ("numpy,python numpy,blas scipy,numpy pandas,numpy seaborn,pandas blas,fortran scipy,python pandas,python "
           "seaborn,python fortran,libc python,libc scipy,fortran")


def write_files(folder):
    sizes = {**{f"media/clip{at}.mp4": at * 1_000_000 for at in range(1, 13)}, "src/main.py": 900, "setup.py": 20, "notes; $(x).txt": 1}
    for name, size in sizes.items():
        path = folder / "app" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        with open(path, "wb") as file:
            file.truncate(size)
    numbers = {"": "", **{name: at for at, (name, _, _) in enumerate(TAXA, 1)}}
    (folder / "taxa.csv").write_text("id,parent,name,rank,page\n" + "".join(
        f"{numbers[name]},{numbers[parent]},{name},{rank},https://example.org/?taxon={numbers[name]}&x=$(y)\n" for name, parent, rank in TAXA))
    (folder / "depends.csv").write_text("source,target\n" + DEPENDS.replace(" ", "\n") + "\n")
