import io

import pytest
from openpyxl import Workbook

from apps.core.reading import DocumentError
from apps.core.soil_names import soil_kind
from apps.studies.forms.borehole import BoreholeForm
from apps.studies.reading.log import read_log
from apps.studies.reading.pushover import read_curve
from tests.studies.samples import CURVE, LOG

PLAIN = "Depth (m),Soil,N\n1.5,SM,7\n3,CL,3\n"
PUSH = "Displacement (mm),Base shear (kN)\n"


def rows_of(text):
    raw = text if isinstance(text, bytes) else text.encode()
    return [(row.depth_m, row.soil, row.n) for row in read_log(raw).borehole.rows]


def workbook(*sheets):
    book = Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def test_the_sample_is_read_whole():
    borehole, remarks = read_log(LOG.encode())
    assert (borehole.water_table_m, borehole.end_m, len(borehole.rows)) == (1, 20.3, 16)
    row = borehole.rows[7]
    assert (row.blows, row.cohesion_kpa, row.friction_deg, row.cc) == ((6, 8, 8), 4, 19, 0.35)
    assert remarks == []


@pytest.mark.parametrize(
    "text",
    [
        PLAIN.encode("utf-16"),
        "Depth;Soil;N\n1,5;SM;7\n3;CL;3\n",
        "Log of a hole\n\nS.N.,Depth in m,USCS,SPT N-value\n1,1.5-2.0,SM,7\n2,3.0-3.5,CL,3\n",
        "Depth,Soil,N\nm,,-\n1.50E+00,SM,7.0\nDepth,Soil,N\n३,CL,३\nPrepared by,A driller\n",
        "From (ft),To (ft),Soil,N\n4.921,9.843,SM,7\n9.843,20,CL,3\n",
        workbook([["Cover"]], [["Depth", "Soil", "N"], [1.5, "SM", 7], [3, "CL", 3]]),
    ],
    ids=["utf-16", "semicolons", "ranges", "units and notes", "feet", "xlsx"],
)
def test_a_log_is_read_as_offices_save_it(text):
    assert rows_of(text) == [(1.5, "SM", 7), (3, "CL", 3)]


def test_blow_counts_may_stand_under_a_merged_heading():
    text = "Depth,Soil,SPT,,,\n,,15 cm,15 cm,15 cm,N-Value\n1.5,SM,2,3,4,7\n"
    (row,) = read_log(text.encode()).borehole.rows
    assert (row.blows, row.n) == ((2, 3, 4), 7)


def test_units_in_headings_are_converted():
    text = "Depth,Soil,Unit weight (g/cc),c (kg/cm²),qu (t/m2)\n1,CL,2,0.5,10\n"
    (row,) = read_log(text.encode()).borehole.rows
    expected = pytest.approx((19.613, 49.033, 98.067), abs=0.001)
    assert (row.unit_weight_kn_m3, row.cohesion_kpa, row.qu_kpa) == expected


@pytest.mark.parametrize(
    ("text", "water"),
    [
        ("Water table: 2.5 m\n" + PLAIN, (2.5, None)),
        (PLAIN + "GWL (ft),10\n", (3.048, None)),
        ("Ground water,not encountered\n" + PLAIN, (None, "not_met")),
        ("Depth,Soil,Water table (m)\n1,SM,2\n3,CL,\n", (2, None)),
    ],
)
def test_the_water_table_is_a_note_or_a_column(text, water):
    borehole = read_log(text.encode()).borehole
    assert (borehole.water_table_m, borehole.water) == water


def test_a_corrected_n_is_left_unread_and_said_to_be():
    borehole, remarks = read_log(b"Depth,Soil,N,Corrected N,N60\n1.5,SM,R,70,9\n")
    assert borehole.rows[0].n == 50
    assert remarks == ["These columns are not read: Corrected N, N60."]


@pytest.mark.parametrize(
    ("text", "told"),
    [
        (PLAIN + "about 4,Peat,\n", r"Row 4, Depth \(m\)"),
        (PLAIN + ",Peat,\n", "Row 4, Depth"),
        (PLAIN + "2,SM,9\n", "Row 4, Depth .* not below"),
        (PLAIN + "4,5,SM,9\n", "Row 4: “9” is under no heading"),
        (PLAIN + "4.5,Brown stuff,9\n", "Row 4, Soil"),
        (PLAIN + "4.5,SM,9.4\n", "Row 4, N"),
        ("Depth,Soil,N1,N2,N3\n1.5,SM,2,,4\n", "Row 2, N1: Give three"),
        ("Depth,Soil,Unit weight\n1.5,SM,1.9\n", "Row 2, Unit weight: Must be 10.5"),
        ("Depth,Soil,c (psi)\n1.5,CL,4\n", r"Row 1, c \(psi\): Give the unit"),
        ("Depth,Soil,N (corrected)\n1.5,CL,4\n", "Row 1, N"),
        ('Depth,Soil,qu\n1.5,CL,"1,200"\n', "two ways"),
        ("Depth,Soil,N,SPT\n1.5,CL,4,5\n", "same figure"),
        ("Water table,1\nWater table,2\n" + PLAIN, "Row 2: .* twice"),
        ("a,b\n1,2\n", "No row of headings"),
        (PLAIN + "x" * 2**20, "over 1 MB"),
        (PLAIN + "4,SM,9\n" * 1300, "over 1200 rows"),
        (workbook(*[[["Depth", "Soil"], [1, "SM"]]] * 2), "More than one sheet"),
    ],
    ids=range(17),
)
def test_a_doubtful_log_is_refused_by_its_row(text, told):
    with pytest.raises(DocumentError, match=told):
        rows_of(text)


@pytest.mark.parametrize(
    "text",
    [
        PUSH + '0,0\n12.5,800\n40,"1,200.0"\n',
        "Step\tMonitored Displ\tBase Force\n\tm\tkN\n"
        "0\t-0.001\t0\n1\t-0.0135\t800\n2\t-0.041\t1200\n",
        "Base shear [N];Roof displacement [cm]\n0;0\n8,0E+05;1,25\n1 200 000;4\n",
    ],
)
def test_a_curve_is_read_as_programs_export_it(text):
    assert read_curve(text.encode()).points == [(0, 0), (12.5, 800), (40, 1200)]


def test_a_curve_survives_being_written_back_as_text():
    curve = read_curve(CURVE.encode())
    assert read_curve(curve.text.encode()) == curve


def test_a_curve_that_snaps_back_after_its_peak_is_cut_there():
    points, remarks = read_curve((PUSH + "0,0\n10,90\n30,100\n40,60\n35,20\n").encode())
    assert (points[-1], "row 6" in remarks[0]) == ((40, 60), True)


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("Displacement,Base shear (kN)\n0,0\n1,2\n3,3\n", "Row 1, Displacement: Give the unit"),
        (PUSH + "0,0\n20,90\n10,100\n", "Row 4: The curve goes back"),
        (PUSH.replace(",", ";") + "0;0\n10;1.200\n20,5;1.300\n", "Row 3, Base shear .* two ways"),
        (PUSH + "0,0\n10,\n20,100\n", "Row 3, Base shear"),
    ],
)
def test_a_doubtful_curve_is_refused_by_its_row(text, told):
    with pytest.raises(DocumentError, match=told):
        read_curve(text.encode())


@pytest.mark.parametrize(
    "text",
    [
        "Depth (ft),Soil,N,Water table\n5,SM,7,10\n",
        "From,To (ft),Soil,N,GWT\n5,20,SM,7,10\n",
        "All depths in feet\nWater struck at 10\nDepth,Soil,N\n5,SM,7\n",
    ],
)
def test_a_depth_with_no_unit_is_in_feet_where_the_log_is(text):
    log = read_log(text.encode()).borehole
    assert (log.rows[0].depth_m, log.water_table_m) == (1.524, 3.048)


def test_a_monsoon_water_table_is_not_passed_over():
    with pytest.raises(DocumentError, match="given twice"):
        read_log(f"Water table: 6\nMonsoon water table: 0.5\n{PLAIN}".encode())


def test_an_upload_without_a_water_table_says_so():
    assert "no water table" in BoreholeForm.answers_from(PLAIN.encode()).remarks[0]


@pytest.mark.parametrize("soil", ["Mud with boulders", "Silty soil with rock fragments"])
def test_a_lesser_part_does_not_name_the_stratum(soil):
    with pytest.raises(DocumentError, match="names no soil"):
        rows_of(f"Depth,Soil,N\n1.5,{soil},7\n")


@pytest.mark.parametrize(
    ("soil", "kind"),
    [
        ("Peaty sand", "peat"),
        ("Sand with peat layers", "peat"),
        ("SM/PT", "peat"),
        ("Dumped sand", "fill"),
        ("Organic silt", "clay"),
        ("Non-plastic silt", "silt"),
        ("Rock fragments", "gravel"),
    ],
)
def test_poor_ground_is_not_read_as_better_ground(soil, kind):
    assert soil_kind(soil) == kind
