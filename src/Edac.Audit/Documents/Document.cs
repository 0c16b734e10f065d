namespace Edac.Audit.Documents;

/// <summary>Something for a person to read, which the terminal and the report each lay out in their own way.</summary>
public sealed class Document
{
    internal Document(IReadOnlyList<Block> blocks) => Blocks = blocks;

    internal IReadOnlyList<Block> Blocks { get; }

    /// <summary>Wrapped sentences and aligned tables, with no control character of the input's left in.</summary>
    public string ToText() => PlainText.Render(Blocks);
}

internal abstract record Block;

internal sealed record Heading(string Text) : Block;

internal sealed record Paragraph(string Text) : Block;

internal sealed record Table(IReadOnlyList<Column> Columns, IReadOnlyList<IReadOnlyList<string>> Rows) : Block
{
    /// <summary>The table without the columns that are blank in every row.</summary>
    public Table WithoutBlankColumns()
    {
        var kept = Enumerable.Range(0, Columns.Count).Where(index => Rows.Any(row => row[index].Length > 0)).ToList();
        return new Table(
            [.. kept.Select(index => Columns[index])],
            [.. Rows.Select(row => kept.Select(index => row[index]).ToArray())]);
    }
}

internal sealed record Column(string Title, bool IsNumber)
{
    public static Column Text(string title) => new(title, IsNumber: false);

    public static Column Number(string title) => new(title, IsNumber: true);
}
