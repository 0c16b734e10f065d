using Edac.Market;

namespace Edac.Formats;

/// <summary>The steam turbines that pseudo-units share (7.1.1). Each is at one bus.</summary>
internal sealed class SteamTurbines
{
    private readonly DayTables _input;
    private readonly Sites _sites;
    private readonly Dictionary<string, SteamTurbine> _placed = [];

    public SteamTurbines(DayTables input, Sites sites)
    {
        (_input, _sites) = (input, sites);
        foreach (var row in input[GeneratorTable.Spec].Rows)
        {
            if (row.GivenText(GeneratorTable.SteamTurbine) is { } id
                && row.GivenWhole(GeneratorTable.SteamBus) is { } bus)
            {
                _placed.TryAdd(id, new(id, bus));
            }
        }
    }

    public SteamTurbine? Of(Row unit)
    {
        if (unit.GivenText(GeneratorTable.SteamTurbine) is not { } id)
        {
            if (unit.Given(GeneratorTable.SteamTurbine) is null && unit.Given(GeneratorTable.SteamBus) is not null)
            {
                _input.Error(unit, GeneratorTable.SteamTurbine, "a value is required where steam_bus is given");
            }

            return null;
        }

        if (_input.Ids[IdKind.Generator].IndexOf(id) is >= 0 and var other
            && _input[GeneratorTable.Spec].Rows[other].Given(GeneratorTable.SteamTurbine) is not null)
        {
            _input.Error(unit, GeneratorTable.SteamTurbine, $"{Spelling.Quote(id)} is a pseudo-unit's id, which names "
                + "its combustion turbine; give the steam turbine another");
        }

        var turbine = _placed.GetValueOrDefault(id) ?? new(id, _sites.BusOf(unit, GeneratorTable.SteamBus));
        if (unit.GivenWhole(GeneratorTable.SteamBus) is { } bus && bus != turbine.Bus)
        {
            _input.Error(unit, GeneratorTable.SteamBus, $"an earlier row puts steam turbine {Spelling.Quote(id)} at "
                + $"bus {Spelling.Quote(_input.Ids[IdKind.Bus][turbine.Bus])}");
        }

        return turbine;
    }
}
