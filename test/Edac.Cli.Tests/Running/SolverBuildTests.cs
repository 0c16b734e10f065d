using System.Diagnostics;

namespace Edac.Cli.Tests;

/// <summary>Each library here stands for a build of HiGHS, and answers only the questions about itself.</summary>
[Platform("Linux")]
internal sealed class SolverBuildTests : ScratchTests
{
    [TestCase("1.9.0", "int", "is HiGHS 1.9.0, and edac needs HiGHS 1.12 or later")]
    [TestCase("1.11.0", "int", "is HiGHS 1.11.0, and edac needs HiGHS 1.12 or later")]
    [TestCase("1.12.0", "long long", "is HiGHS 1.12.0 built with a 64-bit HighsInt")]
    [TestCase("none", "int", "is not HiGHS")]
    public void AnUnfitBuildIsRefusedByName(string version, string highsInt, string cause)
    {
        var source = Scratch.Write("highs.c", $$"""
            const char* Highs_version(void) { return "{{version}}"; }
            void* Highs_create(void) { return 0; }
            void Highs_destroy(void* highs) { }
            {{highsInt}} Highs_getSizeofHighsInt(const void* highs) { return sizeof({{highsInt}}); }
            """);
        var library = Scratch.PathOf("libhighs.so");
        ChildProcess.Run(new ProcessStartInfo(Programs.Find("cc"), ["-shared", "-fPIC", source, "-o", library]))
            .Expect(0);
        var start = new ProcessStartInfo(EdacProcess.Executable, ["run", Days.ThreeBus, "--out", Out])
        {
            Environment = { ["EDAC_HIGHS_LIBRARY"] = library },
        };

        Assert.That(ChildProcess.Run(start).Expect(4).Error, Does.Contain(cause).And.Not.Contain("   at "));
        Assert.That(Out, Does.Not.Exist);
    }
}
