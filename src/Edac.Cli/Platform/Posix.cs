using System.Runtime.InteropServices;

namespace Edac.Cli;

/// <summary>The few things edac needs of Linux and macOS that .NET does not offer.</summary>
internal static partial class Posix
{
    private const string Libc = "libc";

    /// <summary>Swaps two folders in one step. False where the system or the file system cannot.</summary>
    public static bool TryExchange(string first, string second)
    {
        const int currentFolder = -100;
        const uint exchange = 2;
        try
        {
            return OperatingSystem.IsLinux()
                ? RenameAt2(currentFolder, first, currentFolder, second, exchange) == 0
                : OperatingSystem.IsMacOS() && RenameXNp(first, second, exchange) == 0;
        }
        catch (EntryPointNotFoundException)
        {
            return false;
        }
    }

    public static bool IsReadOnly(string path)
    {
        const int write = 2;
        return !OperatingSystem.IsWindows() && Access(path, write) != 0;
    }

    /// <summary>
    /// Drops what native code prints from now on: HiGHS 1.12 has a debugging line that no option turns off. A
    /// <see cref="Console.Out"/> that is already open has its own descriptor, and still reaches the user.
    /// </summary>
    public static void SilenceNativeOutput()
    {
        if (!OperatingSystem.IsWindows())
        {
            const int standardOutput = 1;
            using var nowhere = File.OpenHandle("/dev/null", FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            _ = Dup2((int)nowhere.DangerousGetHandle(), standardOutput);
        }
    }

    /// <summary>Ends the process without C++ destructors, which are not safe while a solver thread runs.</summary>
    public static void ExitAtOnce(ExitCode code)
    {
        if (OperatingSystem.IsWindows())
        {
            Environment.Exit((int)code);
        }

        Exit((int)code);
    }

    [LibraryImport(Libc, EntryPoint = "renameat2", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int RenameAt2(int fromFolder, string from, int toFolder, string to, uint flags);

    [LibraryImport(Libc, EntryPoint = "renamex_np", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int RenameXNp(string from, string to, uint flags);

    [LibraryImport(Libc, EntryPoint = "access", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Access(string path, int mode);

    [LibraryImport(Libc, EntryPoint = "dup2")]
    private static partial int Dup2(int from, int to);

    [LibraryImport(Libc, EntryPoint = "_exit")]
    private static partial void Exit(int code);
}
