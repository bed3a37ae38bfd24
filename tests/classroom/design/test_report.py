from io import BytesIO

from django.urls import reverse
from pypdf import PdfReader

from tests.classroom.design.tasks import hand_in


def test_the_teacher_reads_the_report_under_the_students_name(student_client, teacher_client, part):
    hand_in(student_client, part)
    pdf = teacher_client.get(reverse("classroom:submission_report", args=[part.project.work.pk, 1])).content
    text = PdfReader(BytesIO(pdf)).pages[0].extract_text()
    assert "First Student" in text
    assert "0.411" in text
