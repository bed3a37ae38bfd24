from datetime import date, timedelta

TEMPERATURES = [-3.5, -1.2, 2.6, 8.1, 12.4, 16, 17.5, 16.9, 12.8, 7.9, 2.5, -1.1]
HUMIDITIES = [85, 83, 79, 72, 71, 70, 69, 73, 77, 82, 86, 88]


def epw(air=lambda day, hour: (TEMPERATURES[day.month - 1], 0, HUMIDITIES[day.month - 1]), year=2001, per_hour=1):
    """`air` gives the dry bulb, the dew point and the humidity."""
    lines = ["LOCATION,Plzeň,-,CZE,TMY,114480,49.7,13.3,1.0,360", "COMMENTS 1,a; b", f"DATA PERIODS,1,{per_hour},Data"]
    day = date(year, 1, 1)
    while day.year == year:
        for hour in range(1, 25):
            values = ",".join(map(str, air(day, hour)))
            lines += [f"{year},{day.month},{day.day},{hour},0,?9,{values},97000,0,0,0,0,0"] * per_hour
        day += timedelta(1)
    return "\r\n".join([*lines, ""]).encode()
