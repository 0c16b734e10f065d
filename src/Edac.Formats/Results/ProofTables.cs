using Edac.Market;

namespace Edac.Formats;

/// <summary>The CSV files of a pass that are there for its audit.</summary>
internal static class ProofTables
{
    /// <summary>A day's multipliers are added up, and a bound's prices are multiplied by a day's energy.</summary>
    private const int PriceDecimals = 6;

    public static readonly ResultTable<MultiplierRow> Multipliers = new(
        "multipliers.csv",
        "hour,resource,limit,price",
        (csv, row) => csv.Whole(row.Hour).Text(row.Resource).Text(ResultNames.Of(row.Rule))
            .Number(row.Price, PriceDecimals),
        csv => new(csv.Whole(), csv.Text(), csv.Word<ResourceRule>(), csv.Number()));

    public static readonly ResultTable<BoundPriceRow> BoundPrices = new(
        "bound_prices.csv",
        "hour,kind,name,contingency,sense,price,facility",
        (csv, row) => csv.Whole(row.Hour).Text(NameOf(row.Kind)).Text(row.Name).Text(row.Contingency)
            .Text(NameOf(row.Sense)).Number(row.Price, PriceDecimals).Text(NameOf(row.Facility)),
        csv => new(
            csv.Whole(), csv.GivenWord<LimitKind>(), csv.GivenText(), csv.GivenText(), csv.GivenWord<LimitSense>(),
            csv.Number(), csv.GivenWord<FacilityKind>()));

    public static readonly ResultTable<BoundInjectionRow> BoundInjections = new(
        "bound_injections.csv",
        "hour,bus,change_mw",
        (csv, row) => csv.Whole(row.Hour).Text(row.Bus).Number(row.ChangeMw),
        csv => new(csv.Whole(), csv.Text(), csv.Number()))
    {
        IsOptional = true,
    };

    public static readonly ResultTable<UnresolvedRow> Unresolved = new(
        "unresolved.csv",
        "hour,kind,name,contingency,mw,facility",
        (csv, row) => csv.Whole(row.Hour).Text(ResultNames.Of(row.Kind)).Text(row.Name).Text(row.Contingency)
            .Number(row.Mw).Text(NameOf(row.Facility)),
        csv => new(
            csv.Whole(), csv.Word<LimitKind>(), csv.Text(), csv.GivenText(), csv.Number(),
            csv.GivenWord<FacilityKind>()))
    {
        IsOptional = true,
    };

    public static IReadOnlyList<ResultTable> All => [Multipliers, BoundPrices, BoundInjections, Unresolved];

    public static PassResults Read(PassResults pass, string folder, TableQueue files) => pass with
    {
        Multipliers = Path.Exists(Path.Combine(folder, Multipliers.File)) ? files.Add(Multipliers, folder) : null,
        BoundPrices = Path.Exists(Path.Combine(folder, BoundPrices.File)) ? files.Add(BoundPrices, folder) : null,
        BoundInjections = files.Add(BoundInjections, folder),
        Unresolved = files.Add(Unresolved, folder),
    };

    public static IEnumerable<FilledTable> Of(PassResults pass, string folder)
    {
        if (pass.Multipliers is { } multipliers)
        {
            yield return Multipliers.In(folder, multipliers);
        }

        if (pass.BoundPrices is { } prices)
        {
            yield return BoundPrices.In(folder, prices);
            yield return BoundInjections.In(folder, pass.BoundInjections);
        }

        yield return Unresolved.In(folder, pass.Unresolved);
    }

    private static string? NameOf<TEnum>(TEnum? value)
        where TEnum : struct, Enum => value is { } given ? ResultNames.Of(given) : null;
}
