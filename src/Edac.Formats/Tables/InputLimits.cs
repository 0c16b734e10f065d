namespace Edac.Formats;

/// <summary>Sizes well above real use, beyond which input is refused before it can exhaust time or memory.</summary>
internal static class InputLimits
{
    public const int FileBytes = 256 << 20;
    public const int ResultFileBytes = 1000 << 20;
    public const int UnpackedWorkbookBytes = 1 << 30;
    public const int Rows = 5_000_000;
    public const int Columns = 1_000;
    public const int Cells = 60_000_000;
    public const int JsonDepth = 16;
    public const int Bases = 32;
    public const int IdLength = 256;
    public const int RowsAboveHeader = 100;
    public const int ProblemsPerTable = 200;

    /// <summary>Of resources, of buses, of branches, and of each other kind of thing that has an id.</summary>
    public const int Ids = 250_000;

    /// <summary>All those things together, times the hours.</summary>
    public const int IdHours = 20_000_000;
}
