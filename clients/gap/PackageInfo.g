SetPackageInfo(rec(
  PackageName := "matroidd",
  Subtitle := "Matroids, arithmetic matroids and toric arrangements, computed by the matroidd daemon",
  Version := "0.1.0",
  Date := "21/12/2026",
  License := "MIT",
  Persons := [],
  Status := "dev",
  PackageDoc := [],
  AbstractHTML := "A client for the matroidd daemon.",
  # GAP requires these addresses. The package is installed from a checkout, so they lead nowhere.
  PackageWWWHome := "https://matroidd.invalid",
  README_URL := "https://matroidd.invalid/README.md",
  PackageInfoURL := "https://matroidd.invalid/PackageInfo.g",
  ArchiveURL := "https://matroidd.invalid/matroidd",
  ArchiveFormats := ".tar.gz",
  Dependencies := rec(
    GAP := ">= 4.12",
    NeededOtherPackages := [["IO", ">= 4.7"]],
    SuggestedOtherPackages := [],
    ExternalConditions := ["the matroidd daemon, on PATH or named by the MATROIDD environment variable"]
  ),
  AvailabilityTest := ReturnTrue,
  BannerString := "",
  TestFile := "tst/testall.g",
  Keywords := ["matroid", "arithmetic matroid", "toric arrangement"]
));
