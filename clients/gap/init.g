ReadPackage("matroidd", "gap/matroidd.gd");
