using System.Runtime.InteropServices;

namespace Edac.Highs;

/// <summary>
/// Finds the native HiGHS: the one that <c>EDAC_HIGHS_LIBRARY</c> names, else the one beside the program.
/// </summary>
internal static class HighsLibrary
{
    private const string OverrideVariable = "EDAC_HIGHS_LIBRARY";

    /// <summary>Earlier ones lack options that the fast search sets.</summary>
    private static readonly Version OldestVersion = new(1, 12);

    /// <summary>Once only: the check destroys an instance, which would end the scheduler of a running solve.</summary>
    private static readonly Lazy<IntPtr> Loaded = new(Load);

    public static IntPtr Handle => Loaded.Value;

    public static string Version => Marshal.PtrToStringUTF8(NativeMethods.Version())!;

    private static IntPtr Load()
    {
        var named = Environment.GetEnvironmentVariable(OverrideVariable);
        var path = string.IsNullOrEmpty(named) ? ShippedPath() : named;
        if (!NativeLibrary.TryLoad(path, out var library))
        {
            var cause = !File.Exists(path) ? "there is no such file"
                : OperatingSystem.IsWindows() ? "it needs the Visual C++ runtime"
                : "it is not a library for this system";
            throw new SolverException(
                $"HiGHS could not be loaded from {path}: {cause}. {OverrideVariable} names the build to use.");
        }

        return WhyUnfit(library) is { } fault
            ? throw new SolverException($"{path} {fault}. {OverrideVariable} names the build to use.")
            : library;
    }

    /// <summary>Asks only through calls that are the same in every version and for either size of integer.</summary>
    private static unsafe string? WhyUnfit(IntPtr library)
    {
        var needed = $"edac needs HiGHS {OldestVersion} or later";
        IntPtr Export(string name) => NativeLibrary.TryGetExport(library, name, out var address) ? address : 0;
        var (version, create, destroy, sizeOfInt) = (
            Export("Highs_version"), Export("Highs_create"), Export("Highs_destroy"), Export(
                "Highs_getSizeofHighsInt"));
        var name = version == 0 ? null : Marshal.PtrToStringUTF8(((delegate* unmanaged<IntPtr>)version)());
        if (System.Version.TryParse(name?.TrimStart('v').Split('-', '+')[0], out var number) && number < OldestVersion)
        {
            return $"is HiGHS {name}, and {needed}";
        }

        if (number is null || create == 0 || destroy == 0 || sizeOfInt == 0)
        {
            return $"is not HiGHS, or is a very old one, and {needed}";
        }

        var highs = ((delegate* unmanaged<IntPtr>)create)();
        var bytes = ((delegate* unmanaged<IntPtr, int>)sizeOfInt)(highs);
        ((delegate* unmanaged<IntPtr, void>)destroy)(highs);
        return bytes == sizeof(int)
            ? null
            : $"is HiGHS {name} built with a {8 * bytes}-bit HighsInt (HIGHSINT64), and edac needs a 32-bit one";
    }

    private static string ShippedPath()
    {
        var (system, file) = OperatingSystem.IsWindows() ? ("win", "highs.dll")
            : OperatingSystem.IsMacOS() ? ("osx", "libhighs.1.dylib")
            : ("linux", "libhighs.so.1");
        var processor = RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? "arm64" : "x64";
        return Path.Combine(AppContext.BaseDirectory, "runtimes", $"{system}-{processor}", "native", file);
    }
}
