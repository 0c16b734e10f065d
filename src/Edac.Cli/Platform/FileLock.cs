namespace Edac.Cli;

internal static class FileLock
{
    private const int WouldBlockOnLinux = 11;
    private const int WouldBlockOnMacOS = 35;
    private const int SharingViolationOnWindows = unchecked((int)0x80070020);

    /// <summary>The system releases the lock when its holder dies, so a lock is never stale.</summary>
    /// <param name="whenHeld">What to tell the user if another process holds it.</param>
    public static IDisposable Take(string path, string whenHeld)
    {
        try
        {
            return File.OpenHandle(
                path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, FileOptions.DeleteOnClose);
        }
        catch (IOException exception)
            when (exception.HResult is WouldBlockOnLinux or WouldBlockOnMacOS or SharingViolationOnWindows)
        {
            throw new CommandException(whenHeld);
        }
    }
}
