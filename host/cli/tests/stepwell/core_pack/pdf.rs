//! Reading PDFs, sound and damaged.

use crate::servers::scripted::{Server, reply};
use crate::support::Project;

const TEXT: &str = "BT /F1 12 Tf 20 200 Td (Green tea) Tj 0 -40 Td (3.50) Tj ET";

/// One page with this content. It may draw the form `/Loop`, which draws itself.
fn pdf(content: &str) -> String {
    let resources = "/Resources << /Font << /F1 5 0 R >> /XObject << /Loop 6 0 R >> >>";
    let stream =
        |entries: &str, data: &str| format!("<< {entries} /Length {} >>\nstream\n{data}\nendstream", data.len());
    let objects = [
        "<< /Type /Catalog /Pages 2 0 R >>".to_owned(),
        "<< /Type /Pages /Kids [3 0 R] /Count 1 >>".to_owned(),
        format!("<< /Type /Page /Parent 2 0 R /MediaBox [0 0 300 300] /Contents 4 0 R {resources} >>"),
        stream("", content),
        "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>".to_owned(),
        stream(&format!("/Type /XObject /Subtype /Form /BBox [0 0 9 9] {resources}"), "/Loop Do"),
    ];
    let (mut file, mut offsets) = ("%PDF-1.4\n".to_owned(), String::new());
    for (object, number) in objects.iter().zip(1..) {
        offsets += &format!("{:010} 00000 n \n", file.len());
        file += &format!("{number} 0 obj\n{object}\nendobj\n");
    }
    let table = format!("xref\n0 7\n0000000000 65535 f \n{offsets}trailer\n<< /Size 7 /Root 1 0 R >>");
    format!("{file}{table}\nstartxref\n{}\n%%EOF\n", file.len())
}

#[test]
fn its_text_is_read_from_a_file_an_address_or_base64() {
    let server = Server::start(|_, _| reply(200, &["Content-Type: application/pdf"], pdf(TEXT)));
    let project = Project::with_steps(
        r#"Given the attachment is defined by file "menu.pdf"
        When I base64 encode the attachment
        And I capture the PDF text from file "menu.pdf"
        And I capture the PDF text from url "${site}" as the served menu
        And I capture the base64 encoded PDF text from the attachment as the sent menu
        Then the PDF text should match regex "Green tea\n3\.50"
        And the served menu should be the PDF text
        And the sent menu should be the PDF text"#,
    );
    project.file("menu.pdf", pdf(TEXT)).run(&["-D", &format!("site={}", server.url)]).passes();
}

#[test]
fn a_damaged_one_fails_its_own_step_alone() {
    let damaged = [pdf(TEXT)[..200].to_owned(), pdf("BT /Missing 12 Tf (x) Tj ET"), pdf("/Loop Do")];
    let (mut project, mut feature) = (Project::empty(), "Feature: PDFs\n".to_owned());
    for (index, content) in damaged.into_iter().chain([pdf(TEXT)]).enumerate() {
        project = project.file(&format!("{index}.pdf"), content);
        feature += &format!("Scenario: {index}\nWhen I capture the PDF text from file \"{index}.pdf\"\n");
    }
    let run = project.file("features/a.feature", feature).run(&[]);
    for index in 0..3 {
        run.fails().says(&format!("{index}.pdf: cannot read the PDF"));
    }
    run.says("1 passed").never_says("3.pdf: cannot");
}
