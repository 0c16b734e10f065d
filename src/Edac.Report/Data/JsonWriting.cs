using System.Text.Json;
using Edac.Audit.Documents;

namespace Edac.Report.Data;

/// <summary>
/// The shapes that the page reads. A serializer's warm-up would double the time of a small day's run.
/// </summary>
internal static class JsonWriting
{
    private const double LeastWithoutExponent = 1e-4;

    private static readonly double[] Scales = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10];

    /// <summary>Rounded as the page shows it; null where there is no value or no limit.</summary>
    public static void Number(this Utf8JsonWriter json, string name, double? value, int decimals = 2)
    {
        json.WritePropertyName(name);
        json.Number(value, decimals);
    }

    /// <param name="name">Null inside a list.</param>
    public static void Series(
        this Utf8JsonWriter json, string? name, int count, Func<int, double?> at, int decimals = 2)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }

        json.WriteStartArray();
        for (var index = 0; index < count; index++)
        {
            json.Number(at(index), decimals);
        }

        json.WriteEndArray();
    }

    public static void Indices(this Utf8JsonWriter json, string name, IEnumerable<int> indices)
    {
        json.WriteStartArray(name);
        foreach (var index in indices)
        {
            json.WriteNumberValue(index);
        }

        json.WriteEndArray();
    }

    public static void Texts(this Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WritePropertyName(name);
        json.Texts(texts);
    }

    /// <param name="write">One item's properties.</param>
    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            write(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.Flush();
    }

    public static void Blocks(this Utf8JsonWriter json, string name, IEnumerable<Block> blocks) =>
        json.Objects(name, blocks, block =>
        {
            switch (block)
            {
                case Heading heading:
                    json.WriteString("heading", heading.Text);
                    break;
                case Paragraph paragraph:
                    json.WriteString("paragraph", paragraph.Text);
                    break;
                case Table table:
                    json.Table(table);
                    break;
            }
        });

    private static void Table(this Utf8JsonWriter json, Table table)
    {
        json.Objects("columns", table.Columns, column =>
        {
            json.WriteString("title", column.Title);
            json.WriteBoolean("isNumber", column.IsNumber);
        });
        json.WriteStartArray("rows");
        foreach (var row in table.Rows)
        {
            json.Texts(row);
        }

        json.WriteEndArray();
    }

    private static void Texts(this Utf8JsonWriter json, IEnumerable<string> texts)
    {
        json.WriteStartArray();
        foreach (var text in texts)
        {
            json.WriteStringValue(text);
        }

        json.WriteEndArray();
    }

    private static void Number(this Utf8JsonWriter json, double? value, int decimals)
    {
        if (value is not { } known || !double.IsFinite(known))
        {
            json.WriteNullValue();
            return;
        }

        var digits = known == 0 ? 0 : Figures.Scaled(known, decimals);
        for (; decimals > 0 && digits % 10 == 0; decimals--)
        {
            digits /= 10;
        }

        // A double takes several times as long to write, and is shorter only where it has an exponent.
        var (scale, size) = (Scales[decimals], Math.Abs((double)digits));
        if (size > int.MaxValue || (digits != 0 && size < LeastWithoutExponent * scale))
        {
            json.WriteNumberValue(digits / scale);
        }
        else if (decimals == 0)
        {
            json.WriteNumberValue(digits);
        }
        else
        {
            json.WriteNumberValue(new decimal((int)size, 0, 0, digits < 0, (byte)decimals));
        }
    }
}
