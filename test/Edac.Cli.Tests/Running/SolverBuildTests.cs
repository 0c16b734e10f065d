using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Edac.Cli.Tests;

/// <summary>Each library here stands for a build of HiGHS.</summary>
[Platform("Linux")]
internal sealed class SolverBuildTests : ScratchTests
{
    [TestCase("1.9.0", "int", "is HiGHS 1.9.0, and edac needs HiGHS 1.12 or later")]
    [TestCase("1.11.0", "int", "is HiGHS 1.11.0, and edac needs HiGHS 1.12 or later")]
    [TestCase("1.12.0", "long long", "is HiGHS 1.12.0 built with a 64-bit HighsInt")]
    [TestCase("none", "int", "is not HiGHS")]
    public void AnUnfitBuildIsRefusedByName(string version, string highsInt, string cause)
    {
        var run = RunWith($$"""
            const char* Highs_version(void) { return "{{version}}"; }
            void* Highs_create(void) { return 0; }
            void Highs_destroy(void* highs) { }
            {{highsInt}} Highs_getSizeofHighsInt(const void* highs) { return sizeof({{highsInt}}); }
            """);

        Assert.That(run.Expect(4).Error, Does.Contain(cause).And.Not.Contain("   at "));
        Assert.That(Out, Does.Not.Exist);
    }

    /// <summary>The real one, with a line for each solve, as HiGHS 1.12 has for a few.</summary>
    [Test]
    public void WhatTheSolverPrintsIsNotOnStandardOutput()
    {
        var processor = RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();
        var real = Path.Combine(AppContext.BaseDirectory, $"runtimes/linux-{processor}/native");
        var run = RunWith(
            $$"""
            #include <dlfcn.h>
            #include <stdio.h>
            int Highs_run(void* highs) {
                puts("stray");
                fputs("solving\n", stderr);
                return ((int (*)(void*))dlsym(dlopen("{{real}}/libhighs.so.1", RTLD_NOW), "Highs_run"))(highs);
            }
            """,
            "-Wl,--no-as-needed", $"{real}/libhighs.so.1", $"-Wl,-rpath,{real}", "-ldl").Expect(0);

        Assert.That(run.Error, Does.Contain("solving"));
        Assert.That(run.Out, Does.Contain("Total cost").And.Not.Contain("stray"));
    }

    private Outcome RunWith(string code, params string[] linking)
    {
        var (source, library) = (Scratch.Write("highs.c", code), Scratch.PathOf("libhighs.so"));
        ChildProcess.Run(
            new ProcessStartInfo(Programs.Find("cc"), ["-shared", "-fPIC", source, "-o", library, .. linking]))
            .Expect(0);
        return ChildProcess.Run(new ProcessStartInfo(EdacProcess.Executable, ["run", Days.ThreeBus, "--out", Out])
        {
            Environment = { ["EDAC_HIGHS_LIBRARY"] = library },
        });
    }
}
