namespace Edac.Audit.Documents;

/// <summary>Something for a person to read, which the terminal and the report each lay out in their own way.</summary>
public sealed record Document(IReadOnlyList<Block> Blocks)
{
    /// <summary>Wrapped sentences and aligned tables, with no control character of the input's left in.</summary>
    public string ToText() => PlainText.Render(Blocks);
}

public abstract record Block;

public sealed record Heading(string Text) : Block;

public sealed record Paragraph(string Text) : Block;

public sealed record Table(IReadOnlyList<Column> Columns, IReadOnlyList<IReadOnlyList<string>> Rows) : Block
{
    /// <summary>The table without the columns that are blank in every row.</summary>
    internal Table WithoutBlankColumns()
    {
        var kept = Enumerable.Range(0, Columns.Count).Where(index => Rows.Any(row => row[index].Length > 0)).ToList();
        return new Table(
            [.. kept.Select(index => Columns[index])],
            [.. Rows.Select(row => kept.Select(index => row[index]).ToArray())]);
    }
}

public sealed record Column(string Title, bool IsNumber)
{
    internal static Column Text(string title) => new(title, IsNumber: false);

    internal static Column Number(string title) => new(title, IsNumber: true);
}
