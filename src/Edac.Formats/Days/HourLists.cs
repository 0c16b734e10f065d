namespace Edac.Formats;

internal static class HourLists
{
    /// <summary>Turns each thing's hours into each hour's things. Equal hours share one list.</summary>
    public static T[][] Transpose<T>(IReadOnlyList<T[]> byThing, int hourCount)
    {
        var byHour = new T[hourCount][];
        var distinct = new List<T[]>();
        for (var hour = 0; hour < hourCount; hour++)
        {
            var things = new T[byThing.Count];
            for (var i = 0; i < things.Length; i++)
            {
                things[i] = byThing[i][hour];
            }

            byHour[hour] = Share(distinct, things);
        }

        return byHour;
    }

    /// <summary>A collection for each hour, made once for all the hours that have the same items.</summary>
    public static TCollection[] Shared<T, TCollection>(
        int hourCount, Func<int, IEnumerable<T>> itemsOf, Func<T[], TCollection> collect)
    {
        var distinct = new List<T[]>();
        T[][] items = [.. Enumerable.Range(0, hourCount).Select(hour => Share(distinct, [.. itemsOf(hour)]))];
        var collections = distinct.ConvertAll(each => collect(each));
        return Array.ConvertAll(items, each => collections[distinct.IndexOf(each)]);
    }

    /// <summary>The earlier list that equals this one; else this one, which is added.</summary>
    public static T[] Share<T>(List<T[]> earlier, T[] list)
    {
        var same = earlier.FindLast(other => other.AsSpan().SequenceEqual(list));
        if (same is null)
        {
            earlier.Add(list);
        }

        return same ?? list;
    }

    /// <summary>Such as "hours 1-3, 7", from hours that start at 0 and rise; null where there are none.</summary>
    public static string? Describe(int hourCount, Func<int, bool> isIncluded)
    {
        var spans = new List<string>();
        var count = 0;
        for (var hour = 0; hour < hourCount; hour++)
        {
            var first = hour;
            while (hour < hourCount && isIncluded(hour))
            {
                hour++;
            }

            count += hour - first;
            if (hour > first)
            {
                spans.Add(hour - first == 1 ? $"{hour}" : $"{first + 1}-{hour}");
            }
        }

        return count == 0 ? null : $"{(count == 1 ? "hour" : "hours")} {string.Join(", ", spans)}";
    }
}
