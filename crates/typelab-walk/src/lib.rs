//! The macro behind `#[derive(Walk)]`. Use it as `driver::emit::Walk`, where it is described.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{Attribute, Data, DeriveInput, Error, Field, Fields, Ident, LitStr, Result};

/// Implements `Walk<Tree>` for a node of the `Tree` that is in scope.
#[proc_macro_derive(Walk, attributes(walk))]
pub fn derive_walk(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let input = syn::parse_macro_input!(input as DeriveInput);
    implement(&input).unwrap_or_else(Error::into_compile_error).into()
}

fn implement(input: &DeriveInput) -> Result<TokenStream> {
    let name = &input.ident;
    let arms: Vec<TokenStream> = match &input.data {
        Data::Struct(node) => vec![arm(quote!(Self), name, &input.attrs, &node.fields)?],
        Data::Enum(node) => {
            let variants = node.variants.iter().map(|variant| {
                let name = &variant.ident;
                arm(quote!(Self::#name), name, &variant.attrs, &variant.fields)
            });
            variants.collect::<Result<_>>()?
        }
        Data::Union(_) => return Err(Error::new_spanned(name, "a node is a struct or an enum")),
    };
    Ok(quote! {
        impl driver::emit::Walk<Tree> for #name {
            fn walk(&self, walker: &mut driver::emit::Walker<'_, Tree>) {
                match self { #(#arms)* }
            }
        }
    })
}

/// The match arm that makes a node of one struct or variant.
fn arm(
    path: TokenStream,
    name: &Ident,
    attributes: &[Attribute],
    fields: &Fields,
) -> Result<TokenStream> {
    let settings = Settings::read(attributes)?;
    let (mut bindings, mut steps) = (Vec::new(), Vec::new());
    for (index, (field, member)) in fields.iter().zip(fields.members()).enumerate() {
        let value = format_ident!("field_{index}");
        if let Some(step) = step(field, &value, settings.is_through)? {
            bindings.push(quote!(#member: #value));
            steps.push(step);
        }
    }
    let kind = settings.kind.unwrap_or_else(|| name.to_string());
    let body = match settings.is_through {
        true => quote!(#(#steps;)*),
        false => quote!(walker.node(#kind, |walker| { #(#steps;)* })),
    };
    Ok(quote!(#path { #(#bindings,)* .. } => { #body }))
}

/// What a field adds to its node, if anything.
fn step(field: &Field, value: &Ident, is_through: bool) -> Result<Option<TokenStream>> {
    let settings = Settings::read(&field.attrs)?;
    let name = field.ident.as_ref().map(Ident::to_string).unwrap_or_default();
    let is_span = settings.is_place || name == "span";
    if settings.is_skipped || name == "end" || is_through && (is_span || name == "at") {
        return Ok(None);
    }
    Ok(Some(match (name.as_str(), settings.kind) {
        (_, Some(kind)) => quote!(walker.leaves(#kind, #value)),
        _ if is_span => quote!(walker.place(#value.start)),
        ("at", _) => quote!(walker.place(*#value)),
        ("op", _) => quote!(walker.text(#value.text())),
        _ => quote!(walker.part(#value)),
    }))
}

/// What `#[walk(...)]` says.
#[derive(Default)]
struct Settings {
    kind: Option<String>,
    is_through: bool,
    is_place: bool,
    is_skipped: bool,
}

impl Settings {
    fn read(attributes: &[Attribute]) -> Result<Settings> {
        let mut settings = Settings::default();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("walk")) {
            attribute.parse_nested_meta(|setting| {
                match setting.path.require_ident()?.to_string().as_str() {
                    "kind" => settings.kind = Some(setting.value()?.parse::<LitStr>()?.value()),
                    "through" => settings.is_through = true,
                    "place" => settings.is_place = true,
                    "skip" => settings.is_skipped = true,
                    _ => return Err(setting.error("expected `kind`, `through`, `place` or `skip`")),
                }
                Ok(())
            })?;
        }
        Ok(settings)
    }
}
