namespace Edac.Formats.Importers;

/// <summary>An instance's spinning reserve products, as the day's one requirement for synchronised reserve.</summary>
internal sealed class UcjlReserves
{
    private readonly DayDraft _day;
    private readonly int _hours;
    private readonly IReadOnlyList<(string Key, SourceValue Value)> _products;

    // Version 0.2 has a single requirement in place of named products.
    private readonly SourceValue? _soleRequirement;

    public UcjlReserves(SourceValue source, DayDraft day, int hours)
    {
        (_day, _hours) = (day, hours);
        _soleRequirement = source.Find("Reserves")?.Find("Spinning (MW)");
        _products = _soleRequirement is null ? source.Find("Reserves")?.Members() ?? [] : [];
    }

    /// <returns>By hour.</returns>
    public bool[] Eligibility(SourceValue unit)
    {
        var provides = unit.Find("Provides spinning reserves?")?.Series(_hours).Select(flag => flag.Flag()).ToArray();
        var products = (unit.Find("Reserve eligibility")?.Items() ?? []).Select(name =>
            _products.FirstOrDefault(product => product.Key == name.Text()).Value
            ?? throw name.Error($"there is no reserve \"{name.Text()}\""));
        return _soleRequirement is null
            ? [.. Enumerable.Repeat(products.ToList().Exists(IsSpinning), _hours)]
            : provides ?? [.. Enumerable.Repeat(true, _hours)];
    }

    public void Add()
    {
        var spinning = _products.Where(product => IsSpinning(product.Value)).ToList();
        var others = _products.Except(spinning).ToList();
        _day.WarnOf("Left out flexiramp reserve, which a day has no place for", others.Select(product => product.Key));
        others.ForEach(product => product.Value.IgnoreAll());
        if (spinning.Count > 1)
        {
            _day.WarnOf(
                "Added these spinning reserves together, for any unit that is eligible for one of them",
                spinning.Select(product => product.Key));
        }

        var amounts = _soleRequirement is null
            ? spinning.ConvertAll(product => product.Value["Amount (MW)"].Numbers(_hours))
            : [_soleRequirement.Numbers(_hours)];
        for (var hour = 0; hour < _hours && amounts.Count > 0; hour++)
        {
            _day.Add("reserve_requirements", ("hour", hour + 1), ("min_10s_mw", amounts.Sum(mw => mw[hour])));
        }

        // A penalty that is absent or negative makes the requirement hard.
        var penalties = _soleRequirement is null
            ? spinning.SelectMany(product => product.Value.Find("Shortfall penalty ($/MW)")?.Numbers(_hours) ?? [-1])
            : [-1];
        _day.SetPenalty([.. penalties.Select(price => price < 0 ? DraftRows.HardLimitPrice : price)], "reserve_10s");
    }

    private static bool IsSpinning(SourceValue product) => product["Type"].Text().ToLowerInvariant() switch
    {
        "spinning" => true,
        "flexiramp" => false,
        _ => throw product["Type"].Error("expected \"spinning\" or \"flexiramp\""),
    };
}
