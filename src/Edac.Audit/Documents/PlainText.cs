using System.Text;

namespace Edac.Audit.Documents;

/// <summary>Lays a document out for a terminal or a log, the same whatever the terminal's width.</summary>
internal static class PlainText
{
    private const int SentenceWidth = 100;
    private const int TableWidth = 120;
    private const int NarrowestLastColumn = 40;
    private const string Gutter = "  ";

    public static string Render(IReadOnlyList<Block> blocks)
    {
        var text = new StringBuilder();
        for (var index = 0; index < blocks.Count; index++)
        {
            if (index > 0 && blocks[index - 1] is not Heading)
            {
                text.Append('\n');
            }

            foreach (var line in Lines(blocks[index]))
            {
                text.Append(line.TrimEnd()).Append('\n');
            }
        }

        return text.ToString();
    }

    private static IEnumerable<string> Lines(Block block) => block switch
    {
        Heading heading => [Printable(heading.Text), new string('-', Math.Min(heading.Text.Length, SentenceWidth))],
        Paragraph paragraph => Wrap(Printable(paragraph.Text), SentenceWidth),
        Table table => Lines(table),
        _ => throw new ArgumentException($"A {block.GetType().Name} must be filled in first.", nameof(block)),
    };

    private static IEnumerable<string> Lines(Table table)
    {
        var rows = table.Rows.Prepend([.. table.Columns.Select(column => column.Title)])
            .Select(row => row.Select(Printable).ToArray()).ToList();
        var widths = table.Columns.Select((_, index) => rows.Max(row => row[index].Length)).ToArray();
        var last = widths.Length - 1;
        var indent = widths[..last].Sum() + (Gutter.Length * widths.Length);
        string Padded(string[] row, int index) =>
            table.Columns[index].IsNumber ? row[index].PadLeft(widths[index]) : row[index].PadRight(widths[index]);

        foreach (var row in rows)
        {
            var start = Gutter + string.Concat(Enumerable.Range(0, last).Select(index => Padded(row, index) + Gutter));
            var ends = table.Columns[last].IsNumber
                ? [Padded(row, last)]
                : Wrap(row[last], Math.Max(NarrowestLastColumn, TableWidth - indent));
            for (var line = 0; line < ends.Count; line++)
            {
                yield return (line == 0 ? start : new string(' ', indent)) + ends[line];
            }
        }
    }

    private static List<string> Wrap(string text, int width)
    {
        List<string> lines = [];
        while (text.Length > width && text.LastIndexOf(' ', width) is > 0 and var end)
        {
            lines.Add(text[..end]);
            text = text[(end + 1)..];
        }

        lines.Add(text);
        return lines;
    }

    // An id may hold an escape sequence, which a terminal would obey.
    private static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? '?' : letter)) : text;
}
