namespace Edac.Formats;

/// <summary>A small day with comments, which shows both ways of giving a table.</summary>
public static class StarterDay
{
    private const string Day = """
        // A day to start from. "edac validate" checks it, "edac run" clears it, and "edac schema" lists every key.
        // Each table is either rows, as here, or the path of a CSV file or a sheet ("book.xlsx#Offers").
        {
          "format": 1,
          "name": "starter",
          "date": "2026-07-06",
          "hours": 24,

          // "power_flow" is "ac" or "dc". "n_minus_1" keeps the day secure against the loss of any one branch.
          "settings": { "power_flow": "ac", "n_minus_1": true, "gap": 0.001 },

          // The only table that a day must have. Hours are hour-ending, from 1.
          "demand": "demand.csv",

          // A row with no hour holds all day. Each requirement includes the classes before it.
          "reserve_requirements": [
            { "min_10s_mw": 10, "min_10r_mw": 20, "min_30r_mw": 30 }
          ],

          // Without buses and branches, and with no "bus" below, the system is one bus.
          // The first bus is the reference bus. Demand is spread by "load_share".
          "buses": [
            { "id": "North", "kv": 230, "voltage_pu": 1.02 },
            { "id": "City", "kv": 230, "voltage_pu": 1.0, "load_share": 1, "mvar_per_mw": 0.1 }
          ],
          "branches": [
            { "id": "L1", "from_bus": "North", "to_bus": "City", "r_pu": 0.004, "x_pu": 0.04,
              "normal_mva": 200, "emergency_mva": 250 },
            { "id": "L2", "from_bus": "North", "to_bus": "City", "r_pu": 0.004, "x_pu": 0.04,
              "normal_mva": 200, "emergency_mva": 250 }
          ],

          "generators": [
            // With no commitment data, a unit is always committed.
            { "id": "HYDRO", "bus": "North", "fuel": "hydro", "daily_energy_mwh": 4500 },
            // An intermittent unit offers its forecast.
            { "id": "WIND", "bus": "North", "fuel": "wind", "kind": "intermittent" },
            // A three-part offer: a start, each committed hour, and the energy in offers.csv. It begins the day off.
            { "id": "GAS", "bus": "City", "fuel": "gas", "min_loading_mw": 40, "startup_cost": 2000,
              "speed_no_load_cost": 300, "min_run_hours": 4, "min_down_hours": 2,
              "ramp_up_mw_per_min": 3, "ramp_down_mw_per_min": 3 }
          ],

          // A row with an hour overrides the unit's own row, cell by cell. Here it is a derate.
          "generator_hours": [
            { "generator": "HYDRO", "hour": 3, "max_mw": 200 }
          ],

          "offers": "offers.csv"
        }

        """;

    private const string Demand = """
        # Passes 1 and 3 serve the average; Pass 2 commits enough for the peak.
        hour,average_mw,peak_mw
        1,180,186
        2,172,177
        3,168,172
        4,168,173
        5,176,185
        6,196,210
        7,228,244
        8,256,268
        9,274,283
        10,288,296
        11,300,308
        12,310,317
        13,318,325
        14,324,331
        15,330,338
        16,338,347
        17,346,354
        18,342,350
        19,328,338
        20,310,321
        21,288,302
        22,254,272
        23,220,236
        24,196,207

        """;

    private const string Offers = """
        # A row is one step of a curve from 0 MW. A blank hour is all day; an hour's own curve replaces that one.
        resource,hour,product,up_to_mw,price
        HYDRO,,energy,150,8
        HYDRO,,energy,260,22
        HYDRO,,10s,40,3
        WIND,,energy,60,-3
        WIND,17,energy,20,-3
        WIND,18,energy,25,-3
        GAS,,energy,100,42
        GAS,,energy,180,55
        GAS,,10s,30,5

        """;

    public static IReadOnlyList<(string Name, string Text)> Files { get; } =
        [(DayReader.DayFileName, Day), ("demand.csv", Demand), ("offers.csv", Offers)];
}
