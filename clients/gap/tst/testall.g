LoadPackage("matroidd");
TestDirectory(DirectoriesPackageLibrary("matroidd", "tst"),
  rec(exitGAP := true, testOptions := rec(compareFunction := "uptowhitespace")));
