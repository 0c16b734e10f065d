using System.Runtime.InteropServices;

namespace Edac.Highs;

/// <summary>
/// Finds the native HiGHS: the one that <c>EDAC_HIGHS_LIBRARY</c> names, else the one beside the program.
/// </summary>
internal static class HighsLibrary
{
    private const string OverrideVariable = "EDAC_HIGHS_LIBRARY";

    public static string Version => Marshal.PtrToStringUTF8(NativeMethods.Version())!;

    public static IntPtr Load()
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

        if (!NativeLibrary.TryGetExport(library, "Highs_getCallbackDataOutItem", out _))
        {
            throw new SolverException($"{path} is not a recent HiGHS. {OverrideVariable} names the build to use.");
        }

        return library;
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
