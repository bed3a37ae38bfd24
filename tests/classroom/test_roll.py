from classroom.roll import roll


def test_students_go_by_surname_in_czech_order(course, enrol):
    names = ["Zora Adamová", "Ivo Cvach", "Eva Čapková", "Jan Ďurica", "Jan Dvořák", "Petr Hůlka", "Aleš Chalupa"]
    names += ["Hana Chalupa", "Ota Ivan ml.", "Ota Svoboda", "Ota Šafář", "Zeman", "Ota Žák"]
    for number, name in enumerate(reversed(names)):
        enrol(f"student{number}", name)
    assert [member.name for member in roll(course)] == names
