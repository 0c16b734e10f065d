using Edac.Formats.Importers;

namespace Edac.Examples;

/// <summary>
/// One copy of the system on its way into a day. Its draws come in the same order whatever the conditions, so every
/// day has the same network and plants.
/// </summary>
/// <param name="prefix">Sets this copy's ids apart from the others'.</param>
internal sealed class Province(DayDraft day, Conditions conditions, string prefix, int seed)
{
    private readonly Random _random = new(seed);

    public DayDraft Day => day;

    public Conditions Conditions => conditions;

    public string Id(string name) => prefix + name;

    public double Draw(double low, double high, int decimals = 2) =>
        Math.Round(low + ((high - low) * _random.NextDouble()), decimals);

    /// <summary>Unequal whole parts that add up to the total.</summary>
    public double[] Split(double total, int count)
    {
        var weights = Enumerable.Range(0, count).Select(_ => Draw(0.7, 1.3)).ToList();
        var parts = weights.Select(weight => Math.Round(total * weight / weights.Sum())).ToArray();
        parts[0] += total - parts.Sum();
        return parts;
    }

    /// <summary>A curve for one hour, or for all where that is null.</summary>
    public void Offer(string resource, string product, int? hour, params (double UpToMw, double Price)[] steps)
    {
        foreach (var (upToMw, price) in steps)
        {
            Lamination(resource, product, hour, upToMw, price, steamShare: null);
        }
    }

    public void Lamination(
        string resource, string product, int? hour, double upToMw, double price, double? steamShare) =>
        day.Add(
            "offers",
            ("resource", Id(resource)),
            ("hour", hour),
            ("product", product),
            ("up_to_mw", Math.Round(upToMw, 1)),
            ("price", Math.Round(price, 2)),
            ("steam_share", steamShare));

    public void Generator(string name, string bus, string fuel, params (string, DraftCell?)[] cells) =>
        day.Add("generators", [("id", Id(name)), ("bus", Id(bus)), ("fuel", fuel), .. cells]);
}
