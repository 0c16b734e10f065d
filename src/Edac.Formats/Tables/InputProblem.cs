using System.Text;

namespace Edac.Formats;

/// <summary>A mistake in a file, or a likely one, with where it is.</summary>
/// <param name="File">Its path from the day's folder.</param>
/// <param name="Row">A text file's line, a sheet's row, or the place in a JSON array, from 1.</param>
/// <param name="Table">The key that holds the row, where it stands in <c>day.json</c> itself.</param>
public sealed record InputProblem(string File, int? Row, string? Column, string Cause, string? Table = null)
{
    /// <summary>One line, which no character of the input can break or colour.</summary>
    public override string ToString()
    {
        string?[] place =
        [
            File,
            Table,
            Row is null ? null : $"row {Row}",
            Row is null || Column is null ? Column : $"column {Column}",
        ];
        var line = new StringBuilder();
        foreach (var letter in $"{string.Join(", ", place.OfType<string>())}: {Cause}")
        {
            line.Append(char.IsControl(letter) ? '?' : letter);
        }

        return line.ToString();
    }
}
