using Microsoft.Playwright;

namespace Edac.Report.Tests;

/// <summary>One browser for all the tests: the system's own, or the one that <c>EDAC_CHROMIUM</c> names.</summary>
[SetUpFixture]
public class Chromium
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];
    private static IPlaywright? _playwright;
    private static IBrowser? _browser;

    public static async Task<IBrowser> Browser()
    {
        var path = Environment.GetEnvironmentVariable("EDAC_CHROMIUM")
            ?? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
                .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
                .FirstOrDefault(File.Exists);
        Prerequisite.Require(path is not null, "Chromium is not installed");
        _playwright ??= await Playwright.CreateAsync();
        return _browser ??= await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = path });
    }

    [OneTimeTearDown]
    public async Task Close()
    {
        await (_browser?.DisposeAsync() ?? ValueTask.CompletedTask);
        _playwright?.Dispose();
    }
}
