package roster

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"hydronote/variants"
)

// listOf gives each student's name, group and number, and then the faults.
func listOf(t *testing.T, content string) string {
	t.Helper()
	chosen, err := variants.Builtin().Select("pipeline")
	if err != nil {
		t.Fatal(err)
	}
	students, faults, err := ReadFrom(strings.NewReader(content), "c", chosen)
	var out []string
	for _, s := range students {
		out = append(out, fmt.Sprintf("%s/%s/%d", s.Name, s.Group, s.Variant.Number))
	}
	if err = errors.Join(append(faults, err)...); err != nil {
		out = append(out, err.Error())
	}
	return strings.Join(out, " | ")
}

func TestHeadersAsPeopleWriteThem(t *testing.T) {
	for _, content := range []string{
		"ID;ПІБ;Група;Варіант\n1;Студент А;Г;17",
		"Варіант;ПІБ;Група;id\n17;Студент А;Г;КВ-21/045",
		"id;name;group;variant\npipeline/17;Студент А;Г;17",
		"name;group;id\nСтудент А;Г;17",
		"First name,Last name,Groups,Variant\nА,Студент,Г,17",
		"Name,Surname,Group,Variant\nА,Студент,Г,17",
		"Імʼя;Прізвище;По батькові;Шифр групи;№ вар.\nА;Студент;;Г;17",
		"Фамилия;Инициалы;Группа;Вариант №\nСтудент;А;Г;17",
		"№ з/п;Прізвище, ім'я та по батькові;№ залікової;Група;Номер варіанту\n1;Студент А;210045;Г;17",
		"П.І.Б. студента;Ім'я;Ім'я користувача;Група;Ваш варіант\nСтудент А;А;user;Г;17",
		"ПІБ;Прізвище;Ім'я;Група;Варіант;Варіант\nСтудент А;Студент;А;Г;17;17",
		"ПІБ;ПІБ;Група;Варіант\nСтудент;А;Г;17",
		"Варіант;Група;ПІБ\n17;Г;\"\nСтудент\nА\"",
		"Група;ПІБ;Варіант\nГрупа друга;;\nВаріант;ПІБ;Група\n17;Студент А;Г",
		"1;Студент А;Г;17",
		"ПІБ;Група;Варіант\nСтудент А;Г;17,0\nРазом:;;17",
	} {
		if got := listOf(t, content); got != "Студент А/Г/17" {
			t.Errorf("%q: got %s", content, got)
		}
	}
}

func TestLinesWithTwoReadingsAreRefused(t *testing.T) {
	for content, want := range map[string]string{
		"ПІБ;Варіант;Варіант\nА;7;21":         `c, row 2, columns 2 ("Варіант") and 3 ("Варіант") both give the id, as "7" and "21"`,
		"ПІБ;Варіант;Варіант\nА;7;":           `c, row 2, columns 2 ("Варіант") and 3 ("Варіант")`,
		"ПІБ;Студент;Варіант\nА;Б;7":          `c, row 2, columns 1 ("ПІБ") and 2 ("Студент") both give the student`,
		"ID;ПІБ;Варіант\n1;А;":                `c, row 2, column "Варіант": no variant is named`,
		"ПІБ,Група,Варіант\nСтудент, А,21,17": "c, row 2: the row has more cells than the header",
		"Варіант;ПІБ\n1;Студент;А":            "c, row 2: the row has more cells than the header",
		"Студент А;1\nСтудент Б;21;2":         "Студент А//1 | c, row 2: the row has more cells",
	} {
		if got := listOf(t, content); !strings.HasPrefix(got, want) {
			t.Errorf("%q:\ngot  %s\nwant %s", content, got, want)
		}
	}
}

func TestAStruckOutStudentIsLeftOutAndAHiddenOneIsNot(t *testing.T) {
	book := excelize.NewFile()
	struck, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Strike: true}})
	for i, row := range [][]string{{"ПІБ", "Варіант"}, {"А", "1"}, {"Б", "2"}, {"В", "3"}, {"Г", "4"}} {
		err = errors.Join(err, book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row))
	}
	var file bytes.Buffer
	if err = errors.Join(err, book.SetRowVisible("Sheet1", 2, false), book.SetCellStyle("Sheet1", "A3", "A4", struck),
		book.SetCellStyle("Sheet1", "B4", "B5", struck), book.Write(&file)); err != nil {
		t.Fatal(err)
	}
	if got, want := listOf(t, file.String()), `А//1 | c, sheet "Sheet1", row 5, column "Варіант": "4" is struck out, but its row is not`; got != want {
		t.Errorf("got %s", got)
	}
}

func TestADeansListHasMoreThanNames(t *testing.T) {
	chosen, err := variants.Builtin().Select("pipeline")
	if err != nil {
		t.Fatal(err)
	}
	for content, want := range map[string]string{
		"Список групи ГР-21;;\n№;Прізвище;Ім'я\n1;Студент;А\n;Усього: 1;\n;Декан факультету;___": "Студент А/ГР-21/0 | 2 warnings",
		"№;ПІБ\n;Група ГР-21\n1;Студент А (староста)\n;Група ГР-22\n1;Студент А":                 "Студент А/ГР-21/0 | Студент А/ГР-22/0 | 2 warnings",
		"Список групи ГР-21\n1. Студент А\n2. Студент Б":                                         "Студент А/ГР-21/0 | Студент Б/ГР-21/0 | 1 warnings",
		"№;ПІБ\n1;Староста А\n;Деканова Б":                                                       "Староста А//0 | Деканова Б//0 | 0 warnings",
		"ПІБ;Статус\nСтудент А;студент\nСтудент Б;слухач":                                        "Студент А//0 | Студент Б//0 | 0 warnings",
		"ПІБ;Варіант КР\nСтудент А;Варіант 7":                                                    "Студент А//7 | 0 warnings",
		"ПІБ;Варіант торік\nСтудент А;7":                                                         "Студент А//0 | 1 warnings",
		"ПІБ;Група\nСтудент А;Г\nСтудент А;Г":                                                    "Студент А/Г/0 | Студент А/Г/0 | 1 warnings",
	} {
		students, faults, warnings, err := ReadUndealt(strings.NewReader(content), "c", chosen)
		got := ""
		for _, s := range students {
			got += fmt.Sprintf("%s/%s/%d | ", s.Name, s.Group, s.Variant.Number)
		}
		if got += fmt.Sprint(len(warnings), " warnings"); got != want || len(faults) > 0 || err != nil {
			t.Errorf("%q:\ngot  %s %v %v\nwant %s", content, got, faults, err, want)
		}
	}
}
